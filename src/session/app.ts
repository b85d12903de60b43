import { TermtwinError } from "../core/errors.js";
import { parseKey } from "../core/key.js";
import type { Snapshot } from "../core/snapshot.js";
import type { Spec } from "../core/spec.js";
import type { Twin } from "../core/twin.js";
import { formatDuration } from "./duration.js";
import { Keyboard } from "./keyboard.js";
import { openSession } from "./open.js";
import { describePattern, isOnScreen, type Pattern } from "./screen-search.js";
import type { Outcome, Session } from "./session.js";
import type { Settings } from "./settings.js";

const MOST_NOTICES = 100;
export const WAIT_MILLISECONDS = 5000;
export const SETTLE = { quiet: 200, patience: 1500, most: WAIT_MILLISECONDS };

export interface WaitOptions {
  /** In milliseconds; 5000 unless given. */
  timeout?: number;
}

/** A program or a link on one twin, to be driven from a test. A wait that fails throws, and shows the screen. */
export class App {
  readonly terminal: Twin;
  private readonly keyboard: Keyboard;
  private readonly outcome: Promise<Outcome>;

  constructor(
    private readonly session: Session,
    /** Hints and warnings so far. */
    readonly notices: readonly string[],
  ) {
    this.terminal = session.seats[0].twin;
    this.keyboard = new Keyboard(session);
    this.outcome = session.run();
  }

  text(): string {
    return this.terminal.text();
  }

  snapshot(): Snapshot {
    return this.terminal.snapshot();
  }

  /** Types text. "\n" is the device's Enter. The promise says when it has gone out, and need not be awaited. */
  type(text: string): Promise<void> {
    return this.keyboard.typeText(Buffer.from(text));
  }

  /** Presses keys such as "Up" or "ctrl+c". Throws if the device lacks one. */
  press(...names: string[]): Promise<void> {
    const { profile, device, name } = this.terminal;
    const keys = names.map(parseKey);
    const lacking = keys.findIndex((key) => profile.keyboard(key, device) === undefined);
    if (lacking >= 0) throw new TermtwinError(`${name} has no ${names[lacking]} key. Send its bytes with type.`);
    return Promise.all(keys.map((key) => this.keyboard.press(key))).then(() => {});
  }

  sendBreak(): void {
    this.keyboard.sendBreak();
  }

  async waitFor(pattern: Pattern, { timeout = WAIT_MILLISECONDS }: WaitOptions = {}): Promise<void> {
    if (await this.session.waitUntil(() => isOnScreen(this.terminal, pattern), timeout)) return;
    await this.fail(
      `${describePattern(pattern)} did not show ${this.session.over ? "before the output ended" : `within ${formatDuration(timeout)}`}`,
    );
  }

  /** Waits until the output rests. */
  async settle({ timeout = WAIT_MILLISECONDS }: WaitOptions = {}): Promise<void> {
    await this.keyboard.drained;
    if (!(await this.session.pumps[0].rest({ ...SETTLE, most: timeout })))
      await this.fail(`the output did not rest within ${formatDuration(timeout)}`);
  }

  /** Resolves with the command's status, as a shell gives it. */
  async waitForExit({ timeout = WAIT_MILLISECONDS }: WaitOptions = {}): Promise<number> {
    const { session } = this;
    if (!(await session.waitUntil(() => session.over, timeout)))
      await this.fail(`the program did not exit within ${formatDuration(timeout)}`);
    const { trouble, status } = await this.outcome;
    if (trouble) throw trouble;
    return status;
  }

  /** Ends the program and all of its processes, or closes the link. */
  async close(): Promise<void> {
    this.session.stop();
    await this.outcome;
  }

  private async fail(what: string): Promise<never> {
    const trouble = this.session.over ? (await this.outcome).trouble : undefined;
    throw trouble ?? new TermtwinError(`On ${this.terminal.name}, ${what}. The screen shows:\n${this.text()}`);
  }
}

export async function openApp(spec: Spec, settings: Settings): Promise<App> {
  const notices: string[] = [];
  const session = await openSession(
    [spec],
    settings,
    (message) => notices.length < MOST_NOTICES && notices.push(message),
  );
  if (session.invitation) notices.push(session.invitation);
  return new App(session, notices);
}

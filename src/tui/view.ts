import { Checker } from "../analysis/check/checker.js";
import type { CheckFinding } from "../analysis/check/tally.js";
import { hasTable } from "../analysis/require-table.js";
import type { Bell } from "../core/device.js";
import { messageOf } from "../core/errors.js";
import { type Key, keyLabel } from "../core/key.js";
import { twinOf } from "../core/spec.js";
import type { ColorDepth } from "../formats/sgr.js";
import type { Keyboard } from "../session/keyboard.js";
import { Replay } from "../session/replay.js";
import type { Outcome, Session } from "../session/session.js";
import { Chrome } from "./chrome.js";
import { commandsOf, helpLines } from "./commands.js";
import { FrameClock } from "./frame-clock.js";
import { Host } from "./host.js";
import { Input } from "./input.js";
import { arrange, type Layout } from "./layout.js";
import { Painter } from "./painter.js";
import { marksFor, Scene, Screen } from "./scene.js";
import { type Status, statusLine } from "./status-line.js";

const HINT_MILLISECONDS = 5000;
const BELL_MILLISECONDS = 150;

export interface ViewOptions {
  prefix: Key;
  depth: ColorDepth;
  hold?: boolean;
  cursor?: boolean;
  /** In baud. */
  pace?: number;
  paused?: boolean;
}

/** The live view: a session's twins inside the host terminal. */
export class View {
  readonly replay: Replay | undefined;
  highlighting = false;
  helping = false;
  private readonly screens: Screen[];
  private readonly input: Input;
  private readonly host: Host;
  private readonly painter: Painter;
  private readonly chrome = new Chrome();
  private readonly clock = new FrameClock(() => this.paint());
  private passing: { text: string; timer: NodeJS.Timeout } | undefined = undefined;
  private latestError: CheckFinding | undefined = undefined;
  private ending: string | undefined = undefined;
  private ringing = false;
  private announceQuit = (): void => {};
  private readonly quitting = new Promise<void>((resolve) => (this.announceQuit = resolve));

  constructor(
    readonly session: Session,
    readonly keyboard: Keyboard,
    private readonly options: ViewOptions,
  ) {
    this.screens = session.seats.map(({ twin }) => new Screen(twin, options.cursor ?? false));
    this.replay = session.pumps[0].source.kind === "stream" ? new Replay(session, options.pace) : undefined;
    if (options.paused) this.replay?.togglePause();
    this.input = new Input(this, options.prefix);
    this.host = new Host({
      keys: (bytes) => this.input.read(bytes),
      resize: () => this.resize(),
      lost: () => this.quit(),
    });
    this.painter = new Painter(this.host);
    keyboard.onLacking = (message) => this.hint(message);
    for (const screen of this.screens) screen.twin.onBell = (bell) => this.ring(screen, bell);
    session.onChange.add(() => this.clock.request());
    session.onStart = () => this.watchForErrors();
  }

  /** Shows the session until it ends, or with `hold` until the user quits. */
  async run(): Promise<Outcome> {
    this.host.enter();
    try {
      this.paint();
      const outcome = await this.session.run();
      const ended = outcome.status === 0 ? "ended" : `ended with status ${outcome.status}`;
      this.ending = outcome.trouble ? messageOf(outcome.trouble) : ended;
      this.clock.request();
      if (this.options.hold) await this.quitting;
      return outcome;
    } finally {
      this.clock.stop();
      this.host.leave();
    }
  }

  quit(): void {
    this.session.stop();
    this.announceQuit();
  }

  /** Shows a message in the status line for a while. */
  hint(text: string): void {
    clearTimeout(this.passing?.timer);
    const expire = (): void => {
      this.passing = undefined;
      this.clock.request();
    };
    this.passing = { text, timer: setTimeout(expire, HINT_MILLISECONDS) };
    this.clock.request();
  }

  moveFocus(steps: number): void {
    const { session, screens } = this;
    session.focus = (session.focus + steps + screens.length) % screens.length;
  }

  pan(across: number, down: number): void {
    for (const pane of this.layout().panes) this.screens[pane.seat].viewport.pan(across, down, pane);
    this.fit(this.layout());
  }

  follow(): void {
    for (const { viewport } of this.screens) viewport.following = true;
  }

  private resize(): void {
    this.painter.forget();
    this.clock.request();
  }

  private watchForErrors(): void {
    for (const seat of this.session.seats.filter(({ twin }) => hasTable(twin))) {
      const pump = this.session.pumpOf(seat);
      const checker = new Checker(twinOf(seat.spec), pump.feed);
      checker.tally.onError = (finding) => (this.latestError = finding);
      pump.onData.add((bytes) => checker.write(bytes));
      this.session.onEnd.push(() => checker.end());
    }
  }

  /** Bells that come together ring as one. */
  private ring(screen: Screen, { sound, flash }: Bell): void {
    screen.flashing ||= flash;
    if (this.ringing) return;
    this.ringing = true;
    if (sound) this.host.write("\x07");
    setTimeout(() => {
      this.ringing = false;
      for (const each of this.screens) each.flashing = false;
      this.clock.request();
    }, BELL_MILLISECONDS);
  }

  private layout(): Layout {
    return arrange(
      this.host.size,
      this.screens.map(({ size }) => size),
      this.session.focus,
    );
  }

  private fit({ panes }: Layout): void {
    for (const pane of panes) {
      const { viewport, size, place } = this.screens[pane.seat];
      viewport.fit(pane, size, place);
    }
  }

  private paint(): boolean {
    const { screens, session, options } = this;
    const { size } = this.host;
    for (const screen of screens) screen.update();
    const layout = this.layout();
    this.fit(layout);
    const prefix = keyLabel(options.prefix);
    const furnished = this.chrome.draw({
      size,
      layout,
      titles: screens.map(({ twin }) => `${twin.name} ${twin.cols}x${twin.rows}`),
      focus: session.focus,
      status: statusLine(this.status(layout, prefix), size.cols),
      overlay: this.helping
        ? {
            title: "Keys",
            lines: [...helpLines(commandsOf(this), prefix), ...(session.invitation ? ["", session.invitation] : [])],
          }
        : undefined,
    });
    const scene = new Scene(furnished, layout.trim, options.depth);
    for (const pane of layout.panes)
      scene.draw(screens[pane.seat], pane, this.highlighting ? marksFor(screens[pane.seat], screens) : []);
    const focused = layout.panes.find(({ seat }) => seat === session.focus);
    return this.painter.paint(scene.canvas, focused && scene.cursorOf(screens[session.focus], focused));
  }

  private status({ panes }: Layout, prefix: string): Status {
    const { screens, session, replay, latestError: error } = this;
    const { twin, source } = session.seats[session.focus];
    const clipped = panes.some(
      ({ seat, cols, rows }) => cols < screens[seat].size.cols || rows < screens[seat].size.rows,
    );
    const flags = [
      clipped && "clipped",
      this.keyboard.passesThrough && "host keys",
      this.highlighting && "differences",
      replay?.paused && "paused",
      ...(twin.device.indicators?.() ?? []),
      this.ending,
    ];
    const urgent = this.input.prefixed
      ? `${prefix}, then? (? lists the keys)`
      : (this.passing?.text ?? replay?.lastStep ?? session.invitation);
    const lasting =
      error && `${screens.length > 1 ? `${error.profile}: ` : ""}${error.sequence} ${error.kind}: ${error.message}`;
    const text = urgent ?? lasting;
    return {
      devices: screens
        .map((screen) => (screens.length > 1 && screen.twin === twin ? `[${twin.name}]` : screen.twin.name))
        .join(" "),
      source: source.name,
      flags: flags.flatMap((flag) => flag || []),
      message: text === undefined ? undefined : { text, urgent: urgent !== undefined },
      wayOut: `${prefix} X quits`,
      help: `${prefix} ? helps`,
    };
  }
}

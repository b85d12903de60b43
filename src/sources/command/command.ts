import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { StartError } from "../../core/errors.js";
import type { FeedOptions } from "../../core/feeder.js";
import type { Twin } from "../../core/twin.js";
import type { Activity, Chunks, Source } from "../source.js";
import { cannot } from "../system-error.js";
import { type Environment, environmentFor } from "./environment.js";
import { Janitor } from "./janitor.js";
import { requireProgram } from "./program.js";
import { PseudoTerminal } from "./pseudo-terminal.js";
import { compileTerminfo, type Entry, entryOf, eraseByte } from "./terminfo.js";

const END_OF_FILE = Uint8Array.of(0x04);
const READY_POLL_MILLISECONDS = 2;
const END_AGAIN_MILLISECONDS = { first: 50, most: 5000 };

/**
 * Takes the folder, the erase key, other modes and the command. Setting the modes from inside leaves no moment at
 * which the program could see other ones. Two files say how far it got: the trap runs only if the exec fails.
 */
const STARTER = `
  PATH="$PATH:/usr/bin:/bin" stty erase "$2" eol undef eol2 undef -ixon $3
  : >"$1/ready"
  trap ': >"$termtwin_failure"' EXIT
  termtwin_failure="$1/failed"
  shift 3
  exec "$@"`;

export interface CommandOptions extends FeedOptions {
  /** The device's line editor does the echoing. */
  cooked?: boolean;
  cwd?: string;
  env?: Environment;
}

/** Puts the entry where TERMINFO will find it. */
function install(entry: Entry): Janitor {
  let janitor: Janitor | undefined;
  try {
    janitor = new Janitor();
    // Entries are filed under their first letter, or on macOS under its code.
    for (const shelf of [entry.name[0], entry.name.charCodeAt(0).toString(16)]) {
      mkdirSync(join(janitor.folder, shelf));
      writeFileSync(join(janitor.folder, shelf, entry.name), compileTerminfo(entry));
    }
    return janitor;
  } catch (error) {
    janitor?.dismiss();
    throw cannot(`write a terminfo entry in ${tmpdir()} (TMPDIR)`, error);
  }
}

/** A command on a pseudo-terminal that is set up as the twin's device. */
export class CommandSource implements Source {
  readonly kind = "command";
  readonly name: string;
  readonly feed: FeedOptions = { newline: "tty" };
  readonly chunks: Chunks;
  private readonly janitor: Janitor;
  private readonly terminal: PseudoTerminal;
  /** Whether the terminal's modes are set. What was typed sooner would be echoed and erased by the wrong ones. */
  private ready: Promise<void> | undefined = undefined;

  constructor(command: readonly string[], twin: Twin, options: CommandOptions) {
    const { profile, cols, rows } = twin;
    const words = command.map((word) => word.replaceAll("{profile}", profile.name));
    const folder = options.cwd ?? process.cwd();
    const entry = entryOf(twin);
    const utf8 = options.encoding === "utf8" || profile.utf8 === true;
    const environment = { ...environmentFor(profile.name, entry, utf8), ...options.env };
    requireProgram(words[0], folder, environment.PATH);
    // With a mapping of the user's choice, the terminal leaves newlines alone.
    const modes = [options.newline && "-onlcr", options.cooked && "-echo"].filter(Boolean).join(" ");
    const janitor = (this.janitor = install(entry));
    try {
      this.terminal = new PseudoTerminal({
        file: "/bin/sh",
        args: ["-c", STARTER, "termtwin", janitor.folder, String.fromCharCode(eraseByte(twin)), modes, ...words],
        environment: { ...environment, TERMINFO: janitor.folder },
        folder,
        cols,
        rows,
        utf8,
      });
    } catch (error) {
      janitor.dismiss();
      throw error;
    }
    janitor.watch(this.terminal.pid, () => this.terminal.family.signal("SIGKILL"));
    this.name = words.join(" ");
    this.chunks = this.output(words[0]);
  }

  get status(): number | undefined {
    return this.terminal.status;
  }

  async send(bytes: Uint8Array): Promise<void> {
    await (this.ready ??= this.untilReady());
    await this.terminal.write(bytes);
  }

  /** In mid-line the first one only hands over the line. A program that reads single keys has no line to end. */
  async sendEndOfFile(atLineStart: boolean): Promise<void> {
    await (this.ready ??= this.untilReady());
    const readsLines = this.readsLines();
    if (atLineStart || readsLines) await this.send(END_OF_FILE);
    void this.keepEnding(readsLines);
  }

  activity(): Activity | undefined {
    return this.terminal.family.activity();
  }

  resize(cols: number, rows: number): void {
    this.terminal.resize(cols, rows);
  }

  async close(): Promise<void> {
    await this.terminal.close();
    this.janitor.dismiss();
  }

  private async *output(program: string): Chunks {
    yield* this.terminal.output;
    if (!this.hasReached("failed")) return;
    const cure = "If it is for the device, run it in an emulator and give termtwin the output";
    throw new StartError(`Cannot run ${program}: this machine cannot execute it. ${cure}.`, 126);
  }

  private hasReached(stage: "ready" | "failed"): boolean {
    return existsSync(join(this.janitor.folder, stage));
  }

  private async untilReady(): Promise<void> {
    while (this.status === undefined && !this.hasReached("ready")) await sleep(READY_POLL_MILLISECONDS);
  }

  /**
   * A terminal's end of file lasts for one read, and a pipe's for good. So it is given again, ever more rarely. To a
   * program that reads single keys it is a key, which it gets only once.
   */
  private async keepEnding(hadLines: boolean): Promise<void> {
    const { first, most } = END_AGAIN_MILLISECONDS;
    for (let pause = first; this.status === undefined; pause = Math.min(pause * 1.5, most)) {
      await sleep(pause, undefined, { ref: false });
      const activity = this.activity();
      if (activity === "computing" || activity === "sleeping") continue;
      const readsLines = this.readsLines();
      if (readsLines || hadLines) await this.send(END_OF_FILE);
      hadLines = readsLines;
    }
  }

  private readsLines(): boolean {
    if (this.status !== undefined) return false;
    const { stdout } = spawnSync("stty", ["-a"], {
      stdio: [this.terminal.slave, "pipe", "ignore"],
      encoding: "latin1",
    });
    return !stdout?.includes("-icanon");
  }
}

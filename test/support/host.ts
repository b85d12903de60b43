// The terminal that a user sits at: @xterm/headless, on its own or behind a real pseudo-terminal.
import headless from "@xterm/headless";
import { onTestFinished } from "vitest";
import { PseudoTerminal } from "../../src/sources/command/pseudo-terminal.js";
import { plainEnvironment, PROGRAM, ROOT } from "./cli.js";

const ATTRIBUTES = ["Bold", "Italic", "Underline", "Blink", "Inverse", "Invisible", "Strikethrough", "Overline"];

/** A host's screen, to write to and to read back. */
export class HostScreen {
  /** All that it has been sent. */
  received = "";
  bells = 0;
  /** What a painter asks to have sent at the end. */
  undo = new Set();

  constructor({ cols = 100, rows = 40 } = {}) {
    this.terminal = new headless.Terminal({ cols, rows, allowProposedApi: true, logLevel: "off" });
    this.terminal.onBell(() => this.bells++);
  }

  get size() {
    return { cols: this.terminal.cols, rows: this.terminal.rows };
  }

  /** With what has scrolled off, and without the empty rows at the bottom. */
  get lines() {
    const { active } = this.terminal.buffer;
    const lines = Array.from({ length: active.length }, (_, y) => active.getLine(y).translateToString().trimEnd());
    return lines.slice(0, 1 + lines.findLastIndex(Boolean));
  }

  get text() {
    return this.lines.join("\n");
  }

  get statusLine() {
    return this.lines[this.terminal.rows - 1] ?? "";
  }

  /** Nothing while it is hidden. */
  get cursor() {
    const { cursorX: x, cursorY: y } = this.terminal.buffer.active;
    return this.terminal._core.coreService.isCursorHidden ? undefined : { x, y };
  }

  /** All that a program could leave changed. */
  get modes() {
    const { buffer, modes, _core: core } = this.terminal;
    const { isCursorHidden, decPrivateModes } = core.coreService;
    const { fg, bg } = core._inputHandler.getAttrData();
    return { ...modes, screen: buffer.active.type, isCursorHidden, shape: decPrivateModes.cursorStyle, fg, bg };
  }

  /** A colour is "#rrggbb", a number in the palette, or nothing for the default. */
  cell(x, y) {
    const cell = this.terminal.buffer.active.getLine(y).getCell(x);
    const color = (layer) => {
      const value = cell[`get${layer}Color`]();
      if (cell[`is${layer}RGB`]()) return `#${value.toString(16).padStart(6, "0")}`;
      return cell[`is${layer}Default`]() ? undefined : value;
    };
    const attributes = ATTRIBUTES.filter((name) => cell[`is${name}`]()).map((name) => name.toLowerCase());
    return { text: cell.getChars(), fg: color("Fg"), bg: color("Bg"), attributes };
  }

  write(text) {
    this.received += text;
    this.terminal._core.writeSync(text);
  }
}

class Host extends HostScreen {
  waiters = new Set();

  constructor(file, args, { env, cwd = ROOT, ...size } = {}) {
    super(size);
    const environment = plainEnvironment({ TERM: "xterm-256color", COLORTERM: "truecolor", ...env });
    this.pty = new PseudoTerminal({ file, args, environment, folder: cwd, ...this.size, utf8: true });
    /** Resolves with the exit status, once all the output is on the screen. */
    this.done = this.read();
    onTestFinished(({ task }) => {
      if (task.result.state === "fail") console.log(`The host showed:\n${this.text}`);
      return this.pty.close();
    });
  }

  /** Sends what the host's keyboard would. */
  type(keys) {
    void this.pty.write(Buffer.from(keys));
  }

  resize(cols, rows) {
    this.terminal.resize(cols, rows);
    this.pty.resize(cols, rows);
  }

  /** As when its window is closed. */
  hangUp() {
    this.pty.stream.destroy();
  }

  signal(name) {
    process.kill(this.pty.pid, name);
  }

  /** Waits until the screen shows a text or a pattern, or until a function holds. Fails if the program ends first. */
  async waitFor(wanted) {
    const holds = typeof wanted === "function" ? wanted : () => this.shows(wanted);
    while (!holds() || this.midFrame) {
      if (this.ended) throw new Error(`The program ended before the host showed ${wanted}`);
      await new Promise((resolve) => this.waiters.add(resolve));
    }
  }

  /** Leaves the live view by the usual way. Resolves with the exit status. */
  quit() {
    this.type("\x01x");
    return this.done;
  }

  shows(wanted) {
    return typeof wanted === "string" ? this.text.includes(wanted) : wanted.test(this.text);
  }

  /** Each frame of the live view is one synchronized update. */
  get midFrame() {
    return this.terminal.modes.synchronizedOutputMode;
  }

  async read() {
    const decoder = new TextDecoder();
    const wake = () => {
      for (const resolve of this.waiters) resolve();
      this.waiters.clear();
    };
    for await (const bytes of this.pty.output) {
      // Frame by frame, so that a waiter misses none.
      for (const part of decoder.decode(bytes, { stream: true }).split(/(?<=\x1b\[\?2026l)/)) {
        this.write(part);
        wake();
        await new Promise(setImmediate);
      }
    }
    this.ended = true;
    wake();
    return this.pty.status;
  }
}

/** Starts the built program on a terminal. Options: cols, rows, env and cwd. */
export function onHost(args, options) {
  return new Host(process.execPath, [PROGRAM, ...args], options);
}

/** The same for a line of shell, in which `termtwin` is the built program. */
export function shellOnHost(line, options) {
  const script = `node=$1 program=$2; termtwin() { "$node" "$program" "$@"; }; ${line}`;
  return new Host("/bin/sh", ["-c", script, "sh", process.execPath, PROGRAM], options);
}

import { openSync } from "node:fs";
import { ReadStream } from "node:tty";

const ENTER = "\x1b[?1049h\x1b[?7l\x1b[?2004h";
const LEAVE = "\x1b[0m\x1b[?2004l\x1b[?7h\x1b[?25h\x1b[?1049l";
const USUAL_SIZE = { cols: 80, rows: 24 };

export interface Size {
  cols: number;
  rows: number;
}

/** When standard input is a pipe, the keys are on the controlling terminal, if there is one. */
function openKeyboard(): ReadStream | undefined {
  if (process.stdin.isTTY) return process.stdin;
  try {
    return new ReadStream(openSync("/dev/tty", "r"));
  } catch {
    return undefined;
  }
}

/** The terminal that termtwin runs in. However the process ends, it is left as it was found. */
export class Host {
  /** What undoes the changes that were made on the way, such as to the cursor's shape. */
  readonly undo = new Set<string>();
  private readonly keyboard = openKeyboard();
  private entered = false;

  constructor(private readonly listeners: { keys(bytes: Uint8Array): void; resize(): void; lost(): void }) {}

  get size(): Size {
    const { columns, rows } = process.stdout;
    return columns > 0 && rows > 0 ? { cols: columns, rows } : USUAL_SIZE;
  }

  enter(): void {
    const { keys, resize, lost } = this.listeners;
    this.entered = true;
    process.prependListener("exit", this.leave);
    process.stdout.on("resize", resize).on("error", lost);
    this.keyboard?.on("error", lost).on("end", lost).setRawMode(true).on("data", keys);
    this.write(ENTER);
  }

  write(text: string): void {
    if (this.entered) process.stdout.write(text);
  }

  readonly leave = (): void => {
    if (!this.entered) return;
    this.write([...this.undo, LEAVE].join(""));
    this.entered = false;
    process.off("exit", this.leave);
    process.stdout.off("resize", this.listeners.resize);
    this.keyboard?.off("data", this.listeners.keys).setRawMode(false).pause();
  };
}

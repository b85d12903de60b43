import { closeSync, constants, openSync, readSync, writeSync } from "node:fs";
import { createRequire } from "node:module";
import { setTimeout as sleep } from "node:timers/promises";
import { ReadStream } from "node:tty";
import { messageOf, TermtwinError } from "../../core/errors.js";
import { Channel } from "../channel.js";
import { signalSession } from "./processes.js";
import { codeOf } from "../system-error.js";

const HANG_UP_GRACE_MILLISECONDS = 250;
const RETRY_MILLISECONDS = 5;
const READ_BYTES = 64 * 1024;

interface Native {
  fork(
    file: string,
    args: readonly string[],
    environment: readonly string[],
    folder: string,
    cols: number,
    rows: number,
    user: number,
    group: number,
    utf8: boolean,
    helper: string,
    onExit: (code: number, signal: number) => void,
  ): { fd: number; pid: number; pty: string };
  resize(descriptor: number, cols: number, rows: number): void;
}

/**
 * node-pty's own class drops unread output 200 ms after an exit, and blocks the whole process on a child that does not
 * read. So only its native half is used, and its version is pinned.
 */
function loadNative(): { native: Native; helper: string } {
  if (process.platform === "win32")
    throw new TermtwinError("Commands need a POSIX system. Run termtwin under WSL, or pipe the output in.");
  try {
    const require = createRequire(createRequire(import.meta.url).resolve("@lydell/node-pty"));
    const binaries = `@lydell/node-pty-${process.platform}-${process.arch}`;
    const helper = process.platform === "darwin" ? require.resolve(`${binaries}/spawn-helper`) : "";
    return { native: require(`${binaries}/pty.node`) as Native, helper };
  } catch (error) {
    throw new TermtwinError(
      `Cannot load pseudo-terminals (${messageOf(error).split("\n")[0]}). Install termtwin again, with its optional dependencies.`,
    );
  }
}

export interface Program {
  file: string;
  args: readonly string[];
  environment: Readonly<Record<string, string | undefined>>;
  folder: string;
  cols: number;
  rows: number;
  utf8: boolean;
}

const running = new Set<number>();
process.on("exit", () => running.forEach((pid) => signalSession(pid, "SIGKILL")));

/** A program on a pseudo-terminal. No byte of its output is lost, and none of its processes outlives it. */
export class PseudoTerminal {
  readonly pid: number;
  /** The program's side. Holding it open keeps the kernel from discarding output when the program exits. */
  readonly slave: number;
  readonly path: string;
  readonly output: Channel;
  status: number | undefined = undefined;
  readonly exited: Promise<void>;
  private readonly native: Native;
  private readonly master: number;
  private readonly stream: ReadStream;
  private writing = Promise.resolve();

  constructor({ file, args, environment, folder, cols, rows, utf8 }: Program) {
    const { native, helper } = loadNative();
    const variables = Object.entries(environment).flatMap(([name, value]) =>
      value === undefined ? [] : [`${name}=${value}`],
    );
    let announceExit: () => void;
    this.exited = new Promise((resolve) => (announceExit = resolve));
    const { fd, pid, pty } = native.fork(
      file,
      args,
      variables,
      folder,
      cols,
      rows,
      -1,
      -1,
      utf8,
      helper,
      (code, signal) => {
        this.finish(signal ? 128 + signal : code);
        announceExit();
      },
    );
    running.add(pid);
    [this.native, this.master, this.pid, this.path] = [native, fd, pid, pty];
    this.slave = openSync(pty, constants.O_RDWR | constants.O_NOCTTY);
    this.stream = new ReadStream(fd);
    this.output = new Channel(this.stream);
    this.stream.on("data", (bytes: Buffer) => this.output.push(bytes));
    // Reading fails once the terminal is hung up, and the exit follows.
    this.stream.on("error", () => {});
  }

  private get open(): boolean {
    return this.status === undefined && !this.stream.destroyed;
  }

  write(bytes: Uint8Array): Promise<void> {
    return (this.writing = this.writing.then(async () => {
      for (let at = 0; at < bytes.length && this.open;) {
        try {
          at += writeSync(this.master, bytes, at);
        } catch (error) {
          if (codeOf(error) !== "EAGAIN") return;
          await sleep(RETRY_MILLISECONDS);
        }
      }
    }));
  }

  resize(cols: number, rows: number): void {
    if (this.open) this.native.resize(this.master, cols, rows);
  }

  /** Hangs up, and soon after kills what has not taken the hint. */
  async close(): Promise<void> {
    if (this.status !== undefined) return;
    signalSession(this.pid, "SIGHUP");
    const timer = setTimeout(() => signalSession(this.pid, "SIGKILL"), HANG_UP_GRACE_MILLISECONDS);
    await this.exited;
    clearTimeout(timer);
  }

  private finish(status: number): void {
    signalSession(this.pid, "SIGKILL");
    running.delete(this.pid);
    // Reading from a stream also hands the bytes to its listener.
    while (this.stream.read() !== null);
    this.drain();
    this.status = status;
    this.stream.destroy();
    closeSync(this.slave);
    this.output.end();
  }

  /** The bound is for a process that has left the session, and still writes. */
  private drain(): void {
    try {
      for (let reads = 0; reads < 256 && this.open; reads++) {
        const bytes = Buffer.allocUnsafe(READ_BYTES);
        this.output.push(Buffer.from(bytes.subarray(0, readSync(this.master, bytes))));
      }
    } catch {
      // Nothing more to read.
    }
  }
}

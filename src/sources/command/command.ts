import { spawnSync } from "node:child_process";
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { StartError } from "../../core/errors.js";
import type { FeedOptions } from "../../core/feeder.js";
import type { Twin } from "../../core/twin.js";
import { sessionMembers } from "./processes.js";
import { PseudoTerminal } from "./pseudo-terminal.js";
import type { Chunks, Source } from "../source.js";
import { cannot } from "../system-error.js";
import { compileTerminfo, type Entry, entryOf, eraseByte } from "./terminfo.js";

const END_OF_FILE = 0x04;
/** What the host's terminal says of itself, and a secret that is none of the command's business. */
const HOST_ONLY = [
  "COLORTERM",
  "LINES",
  "COLUMNS",
  "TERMCAP",
  "TERM_PROGRAM",
  "TERM_PROGRAM_VERSION",
  "TERMTWIN_PASSKEY",
];

export interface CommandOptions extends FeedOptions {
  /** The device's line editor does the echoing. */
  cooked?: boolean;
  cwd?: string;
  env?: Readonly<Record<string, string | undefined>>;
}

type Environment = Record<string, string | undefined>;

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function missingInterpreter(path: string): string | undefined {
  const start = Buffer.alloc(256);
  try {
    const descriptor = openSync(path, "r");
    readSync(descriptor, start);
    closeSync(descriptor);
  } catch {
    // A program need not be readable.
  }
  const interpreter = /^#! *(\/[^ \t\n\0]+)/.exec(start.toString())?.[1];
  return interpreter !== undefined && !existsSync(interpreter) ? interpreter : undefined;
}

/** The shell that starts the program would only print its complaint into the stream, so this looks first. */
function requireProgram(name: string, folder: string, { PATH = "/usr/bin:/bin" }: Environment): void {
  const places = name.includes("/")
    ? [resolve(folder, name)]
    : PATH.split(delimiter).map((place) => resolve(folder, place, name));
  const program = places.find(isProgram);
  const interpreter = program && missingInterpreter(program);
  if (interpreter)
    throw new StartError(`Cannot run ${name}: its interpreter ${interpreter} is missing. Mend its first line.`, 127);
  if (program) return;
  if (name.includes("/") && existsSync(places[0]))
    throw new StartError(`Cannot run ${name}: it is not an executable file. Try chmod +x.`, 126);
  const cure = /\s/.test(name)
    ? "Give each argument as a word of its own, or use sh -c."
    : existsSync(resolve(folder, name))
      ? `Try ./${name}.`
      : "Check the name and PATH.";
  throw new StartError(`Cannot run ${name}: there is no such command. ${cure}`, 127);
}

/** Returns the folder for TERMINFO. */
function install(entry: Entry): string {
  try {
    const folder = mkdtempSync(join(tmpdir(), "termtwin-"));
    // Entries are filed under their first letter, or on macOS under its code.
    for (const shelf of [entry.name[0], entry.name.charCodeAt(0).toString(16)]) {
      mkdirSync(join(folder, shelf));
      writeFileSync(join(folder, shelf, entry.name), compileTerminfo(entry));
    }
    return folder;
  } catch (error) {
    throw cannot(`write a terminfo entry in ${tmpdir()}`, error);
  }
}

function environmentFor(twin: Twin, { name, capabilities }: Entry, utf8: boolean): Environment {
  const environment: Environment = { ...process.env, TERM: name, TERMTWIN_PROFILE: twin.profile.name };
  for (const variable of HOST_ONLY) environment[variable] = undefined;
  const locale = environment.LC_ALL || environment.LC_CTYPE || environment.LANG || "";
  if (!utf8) Object.assign(environment, { LC_ALL: "C", LANG: "C", LANGUAGE: undefined });
  else if (!/utf-?8/i.test(locale)) environment.LC_ALL = process.platform === "darwin" ? "en_US.UTF-8" : "C.UTF-8";
  // Without this, less stops to complain of a terminal that cannot scroll back.
  if (!capabilities.ri && !capabilities.il1) environment.LESS = `-d ${environment.LESS ?? ""}`.trim();
  return environment;
}

const folders = new Set<string>();

function remove(folder: string): void {
  rmSync(folder, { recursive: true, force: true });
  folders.delete(folder);
}

process.on("exit", () => folders.forEach(remove));

/** A command on a pseudo-terminal that is set up as the twin's device. */
export class CommandSource implements Source {
  readonly kind = "command";
  readonly name: string;
  readonly feed: FeedOptions;
  readonly chunks: Chunks;
  private readonly terminal: PseudoTerminal;

  constructor(command: readonly string[], twin: Twin, options: CommandOptions) {
    const words = command.map((word) => word.replaceAll("{profile}", twin.profile.name));
    const folder = options.cwd ?? process.cwd();
    const entry = entryOf(twin);
    const utf8 = options.encoding === "utf8" || twin.profile.utf8 === true;
    const environment = { ...environmentFor(twin, entry, utf8), ...options.env };
    requireProgram(words[0], folder, environment);
    const terminfo = install(entry);
    folders.add(terminfo);

    const erase = `^${eraseByte(twin) === 0x7f ? "?" : String.fromCharCode(eraseByte(twin) + 0x40)}`;
    // With a mapping of the user's choice, the terminal leaves newlines alone.
    const modes = ["erase", `'${erase}'`, "-ixon", options.newline && "-onlcr", options.cooked && "-echo"];
    // Setting them from inside leaves no moment at which the program could see other ones.
    const script = `PATH="$PATH:/usr/bin:/bin" stty ${modes.filter(Boolean).join(" ")}; exec "$@"`;
    const { cols, rows } = twin;
    const args = ["-c", script, "termtwin", ...words];
    this.terminal = new PseudoTerminal({
      file: "/bin/sh",
      args,
      environment: { ...environment, TERMINFO: terminfo },
      folder,
      cols,
      rows,
      utf8,
    });
    void this.terminal.exited.then(() => remove(terminfo));
    this.name = words.join(" ");
    this.feed = { newline: "tty" };
    this.chunks = this.terminal.output;
  }

  get status(): number | undefined {
    return this.terminal.status;
  }

  send(bytes: Uint8Array): Promise<void> {
    return this.terminal.write(bytes);
  }

  /** In mid-line the first one only hands over the line. A program that reads single keys has no line to end. */
  async sendEndOfFile(atLineStart: boolean): Promise<void> {
    if (atLineStart) await this.send(Uint8Array.of(END_OF_FILE));
    else if (this.readsLines()) await this.send(Uint8Array.of(END_OF_FILE, END_OF_FILE));
  }

  isBusy(): boolean {
    return sessionMembers(this.terminal.pid).some(({ busy }) => busy);
  }

  resize(cols: number, rows: number): void {
    this.terminal.resize(cols, rows);
  }

  close(): Promise<void> {
    return this.terminal.close();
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

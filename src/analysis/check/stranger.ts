import { ESC, SPACE } from "../../core/bytes.js";
import { error, type Finding, type FindingKind, note } from "../../core/finding.js";
import type { Profile } from "../../core/profile.js";
import { TEXT } from "../../core/sequence.js";
import type { Tracer } from "../../core/tracer.js";
import { notationOf } from "../notation.js";
import { type Meaning, meaningOf, titleOf } from "../standard.js";
import { StandardReader } from "../standard-reader.js";
import type { Tally } from "./tally.js";

const BACKSLASH = 0x5c;
const MOST_SPELLED_BYTES = 48;
const NO_END = error("swallows", "This string has no end, so all output after it is lost. End it with BEL or ESC \\.");
const NONE: readonly Finding[] = [];

export function verdictOn(kind: FindingKind, meaning: Meaning, { advice = {} }: Profile): Finding {
  const title = titleOf(meaning);
  const instead = advice[meaning.code] ?? advice[meaning.name];
  if (kind === "unanswered")
    return error(
      kind,
      `${title} is never answered, so a program that waits for it hangs. ${instead ?? "Do not ask, or wait with a time-out."}`,
    );
  if (kind === "leaks")
    return error(kind, `${title} is not understood, and part of it is printed. ${instead ?? "Leave it out."}`);
  if (kind === "swallows")
    return error(kind, `${title} is not understood, and text after it is lost. ${instead ?? "Leave it out."}`);
  if (meaning.loss === "nothing") return note(kind, `${title} is ignored, which does no harm.`);
  return error(kind, `${title} is ignored. ${instead ?? ""}`.trim());
}

/**
 * Follows a sequence that a device does not know to where xterm would end it. If the device ends it sooner and prints
 * the rest, it leaks; if it ends it later, text is swallowed; otherwise it was ignored.
 */
export class Stranger {
  /** Whether xterm would still be inside the sequence. */
  open = false;
  private readonly reader = new StandardReader();
  private offset = 0;
  private length = 0;
  private spelled = 0;
  private leaked = false;
  private swallowed = false;
  /** What the device said of it by itself, which is better than what can be said here. */
  private reported: readonly Finding[] = [];
  private readonly spelling = new Uint8Array(MOST_SPELLED_BYTES);

  constructor(
    private readonly tracer: Tracer,
    private readonly tally: Tally,
  ) {}

  /** Starts at the present piece. */
  meet(): void {
    const { tracer, reader } = this;
    const { source, from, to } = tracer;
    this.offset = tracer.start;
    this.length = this.spelled = 0;
    this.leaked = this.swallowed = false;
    this.reported = tracer.trace.findings.length > 0 ? tracer.trace.findings : NONE;
    reader.start();
    for (let at = this.read(source, from, to); at < to; at++) this.swallowed ||= source[at] >= SPACE;
    this.length = tracer.end - tracer.start;
    this.open = true;
    if (!tracer.idle) this.cutOff();
    else if (reader.done || to - from < this.length) this.close();
  }

  /** Takes the present piece if it is more of the sequence, and returns whether it did. */
  follow(): boolean {
    const { tracer, reader } = this;
    const { source, from, to } = tracer;
    const endsString = reader.inString && source[from + 1] === BACKSLASH;
    if (source[from] === ESC && !endsString) {
      this.close();
      return false;
    }
    this.read(source, from, to);
    this.leaked ||= tracer.twin.device.sequence === TEXT;
    if (reader.done) this.close();
    return true;
  }

  close(): void {
    this.open = false;
    const meaning = meaningOf(this.reader);
    if (this.leaked) this.count("leaks", meaning);
    else if (this.swallowed) this.count("swallows", meaning);
    if (meaning.loss === "answer") this.count("unanswered", meaning);
    else if (!this.leaked && !this.swallowed && this.reported === NONE) this.count("ignored", meaning);
  }

  /** The input ended inside the piece. That harms nothing if it was merely cut, but a string has taken all since. */
  private cutOff(): void {
    this.open = false;
    if (this.reader.inString) this.count("swallows", meaningOf(this.reader), NO_END);
    else if (this.swallowed) this.count("swallows", meaningOf(this.reader));
  }

  private read(bytes: Uint8Array, from: number, to: number): number {
    const stop = this.reader.read(bytes, from, to);
    this.length += stop - from;
    for (let at = from; at < stop && this.spelled < MOST_SPELLED_BYTES; at++) this.spelling[this.spelled++] = bytes[at];
    return stop;
  }

  private count(kind: FindingKind, meaning: Meaning, verdict?: Finding): void {
    const { tally, offset, length } = this;
    // A mode can be harmless one way and seen the other.
    const problem = kind === "ignored" ? meaning.loss : kind;
    if (this.reported.some((finding) => finding.kind === kind) || tally.repeat(problem, meaning.code, offset)) return;
    const about = {
      sequence: notationOf(this.spelling.subarray(0, this.spelled)),
      code: meaning.code,
      name: meaning.name,
    };
    tally.add(
      problem,
      meaning.code,
      offset,
      length,
      verdict ?? verdictOn(kind, meaning, this.tracer.twin.profile),
      about,
    );
  }
}

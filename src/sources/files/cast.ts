// asciicast, versions 2 and 3: a header, then one event a line, all in JSON.
import { TermtwinError } from "../../core/errors.js";
import { LineCounter, linesOf } from "./lines.js";
import type { Chunks, Notify } from "../source.js";

/** JSON holds text, not bytes. With this in the header, each character stands for the byte of the same code. */
const EXACT_BYTES = { version: 1, bytes: "latin1" };

export interface TimedChunk {
  /** In milliseconds from the start. */
  time: number;
  bytes: Uint8Array;
}

interface Header {
  version?: unknown;
  idle_time_limit?: unknown;
  termtwin?: { bytes?: unknown };
}

function parse(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

/** Whether the start of a file is a cast's header, which may itself be cut off or spread over lines. */
export function looksLikeCast(start: string): boolean {
  const [first] = start.trimStart().split(/[\r\n]/);
  const header = first === "{" ? start.trimStart() : first;
  const version = /^\{.*?"version"\s*:\s*([123])\s*[,}]/s.exec(header)?.[1];
  if (version === undefined || (first === "{" && !(version === "1" && header.includes('"stdout"')))) return false;
  return /"(width|term)"\s*:/.test(header);
}

function readHeader(line: string, name: string): Header {
  const header = parse(line) as Header | null | undefined;
  if (header?.version === 2 || header?.version === 3) return header;
  throw new TermtwinError(
    `${name} does not start with the header of an asciicast of version 2 or 3. Convert an older one with asciinema, or pass --input-format raw.`,
  );
}

function isEvent(event: unknown): event is [number, string, string] {
  return (
    Array.isArray(event) &&
    Number.isFinite(event[0]) &&
    typeof event[1] === "string" &&
    (event[1] !== "o" || typeof event[2] === "string")
  );
}

export async function* readCast(chunks: Chunks, name: string, notify: Notify): AsyncGenerator<TimedChunk> {
  const counter = new LineCounter();
  let header: Header | undefined;
  let brokenLine: number | undefined;
  let recorded = 0;
  let time = 0;
  for await (const lines of linesOf(chunks, name, "utf8")) {
    for (const line of lines) {
      counter.count(line);
      if (/^\s*(#|$)/.test(line)) continue;
      // Only the last line can have been cut off.
      if (brokenLine !== undefined)
        throw new TermtwinError(`Line ${brokenLine} of ${name} is no asciicast event. Mend or delete that line.`);
      if (header === undefined) {
        header = readHeader(line, name);
        continue;
      }
      const event = parse(line);
      if (!isEvent(event)) {
        brokenLine = counter.number;
        continue;
      }
      const [seconds, code, data] = event;
      const pause = header.version === 2 ? seconds - recorded : seconds;
      recorded = seconds;
      time += 1000 * Math.max(0, Math.min(pause, Number(header.idle_time_limit) || Infinity));
      if (code === "o")
        yield { time, bytes: Buffer.from(data, header.termtwin?.bytes === "latin1" ? "latin1" : "utf8") };
    }
  }
  if (brokenLine !== undefined) notify(`${name} is cut off in line ${brokenLine}, and was played up to there.`);
}

export function castHeader(cols: number, rows: number, term: string): string {
  const timestamp = Math.floor(Date.now() / 1000);
  return `${JSON.stringify({ version: 2, width: cols, height: rows, timestamp, env: { TERM: term }, termtwin: EXACT_BYTES })}\n`;
}

export function castEvent({ time, bytes }: TimedChunk): string {
  const text = JSON.stringify(Buffer.from(bytes).toString("latin1"));
  // JSON leaves DEL and the C1 controls as they are, and a terminal that shows the file would obey them.
  const safe = text.replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
  return `[${(time / 1000).toFixed(6)}, "o", ${safe}]\n`;
}

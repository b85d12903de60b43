import { createReadStream, fstatSync, openSync } from "node:fs";
import { Socket } from "node:net";
import type { Readable } from "node:stream";
import { isatty, ReadStream } from "node:tty";
import { TermtwinError } from "../../core/errors.js";
import type { FeedOptions } from "../../core/feeder.js";
import { looksLikeCast, readCast } from "./cast.js";
import { escapedBytes, looksEscaped } from "./escaped.js";
import { HexReader, looksLikeHex } from "./hex.js";
import type { InputFormat } from "./input-formats.js";
import { LineCounter, linesOf } from "./lines.js";
import { peek } from "./peek.js";
import type { Chunks, Notify, Source } from "../source.js";
import { cannot } from "../system-error.js";
import { BYTE_ORDER_MARKS, markedEncoding, toUtf8, unmarkedUtf16 } from "./text-encoding.js";
import { END_OF_FILE_MARK, SAUCE, SCRIPT_FOOTER, SCRIPT_HEADER, withoutFirstLine, withoutTrailer } from "./wrappers.js";

const DOS_TEXT_FILE = /\.(ans|asc|diz|ice|nfo|txt)$/i;
const BATCH_BYTES = 64 * 1024;

const mayBeMark = (start: string): boolean => Object.values(BYTE_ORDER_MARKS).some((mark) => mark.startsWith(start));
const mayBeHeader = (start: string): boolean => SCRIPT_HEADER.startsWith(start) || /^\s*\{[^\r\n]*$/.test(start);

/** Converts line by line, and hands the bytes on in batches. */
async function* convertLines(
  chunks: Chunks,
  name: string,
  convert: (line: string, where: string) => Iterable<Uint8Array>,
): Chunks {
  const counter = new LineCounter();
  for await (const lines of linesOf(chunks, name, "latin1")) {
    const batch: Uint8Array[] = [];
    let length = 0;
    for (const line of lines) {
      counter.count(line);
      for (const bytes of convert(line, `Line ${counter.number} of ${name}`)) {
        batch.push(bytes);
        if ((length += bytes.length) < BATCH_BYTES) continue;
        yield Buffer.concat(batch.splice(0));
        length = 0;
      }
    }
    yield Buffer.concat(batch);
  }
}

/** A file or a pipe, with whatever form people have saved it in taken off. */
export class StreamSource implements Source {
  readonly kind = "stream";
  readonly feed: FeedOptions = {};
  readonly chunks: Chunks;
  time: number | undefined = undefined;
  private closed = false;

  constructor(
    readonly name: string,
    private readonly stream: Readable,
    format: InputFormat,
    private readonly notify: Notify,
  ) {
    this.chunks = format === "raw" ? this.read() : this.decode(format);
  }

  async close(): Promise<void> {
    this.closed = true;
    this.stream.destroy();
  }

  private async *read(): Chunks {
    try {
      yield* this.stream;
    } catch (error) {
      if (!this.closed) throw cannot(`read ${this.name}`, error);
    }
  }

  private async *decode(format: InputFormat): Chunks {
    const { name } = this;
    const marked = await peek(this.read(), mayBeMark);
    const isText = format === "hex" || format === "cast" || /\.cast$/i.test(name);
    const encoding = markedEncoding(marked.start, name) ?? (isText ? unmarkedUtf16(marked.start) : undefined);
    const { start, chunks } = await peek(encoding ? toUtf8(marked.chunks, encoding) : marked.chunks, mayBeHeader);
    if (format === "hex") {
      const reader = new HexReader();
      return yield* convertLines(chunks, name, (line, where) => reader.read(line.replaceAll("\xc2\xa0", " "), where));
    }
    if (format === "cast" || (format === "auto" && (isText || looksLikeCast(start)))) return yield* this.play(chunks);
    if (encoding) {
      this.feed.encoding = "utf8";
      this.notify(
        `${name} is marked as ${encoding.slice(0, 6).toUpperCase()}, so its text is turned into the device's code page.`,
      );
    }
    if (format === "escaped") return yield* convertLines(chunks, name, (line, where) => [escapedBytes(line, where)]);
    this.suggestFormat(start);
    yield* this.unwrap(start, chunks);
  }

  private async *play(chunks: Chunks): Chunks {
    this.feed.newline = "raw";
    for await (const { time, bytes } of readCast(chunks, this.name, this.notify)) {
      this.time = time;
      yield bytes;
    }
  }

  private unwrap(start: string, chunks: Chunks): Chunks {
    const { name, notify } = this;
    if (start.startsWith(SCRIPT_HEADER)) {
      notify(`${name} is a log of script(1), so its header and footer are left out.`);
      return withoutTrailer(withoutFirstLine(chunks), SCRIPT_FOOTER);
    }
    const art = withoutTrailer(chunks, SAUCE, () => notify(`${name} ends with a SAUCE record, which is left out.`));
    if (!DOS_TEXT_FILE.test(name)) return art;
    return withoutTrailer(art, END_OF_FILE_MARK, () =>
      notify(`${name} ends with an end-of-file mark, which is left out.`),
    );
  }

  private suggestFormat(start: string): void {
    const { name, notify } = this;
    if (looksLikeHex(start)) notify(`${name} looks like hex. To read it so, pass --input-format hex.`);
    else if (looksEscaped(start))
      notify(`${name} has escapes spelled out. To turn them into bytes, pass --input-format escaped.`);
    else if (start.startsWith("\x1f\x8b\x08"))
      notify(`${name} looks compressed. To unpack it, pipe it through gunzip.`);
    else if (unmarkedUtf16(start))
      notify(`${name} looks like UTF-16 with no byte-order mark. To read it as text, save it as UTF-8.`);
  }
}

/** A blocked read of a file cannot be given up, so what may block is read as a socket or a terminal is. */
function streamOf(descriptor: number): Readable {
  if (descriptor === 0) return process.stdin;
  if (isatty(descriptor)) return new ReadStream(descriptor);
  if (fstatSync(descriptor).isFIFO()) return new Socket({ fd: descriptor, writable: false });
  return createReadStream("", { fd: descriptor });
}

/** "-" is standard input. */
export function openFile(path: string, format: InputFormat, notify: Notify): Source {
  const name = path === "-" ? "standard input" : path;
  try {
    const descriptor = path === "-" ? 0 : openSync(path, "r");
    if (fstatSync(descriptor).isDirectory())
      throw new TermtwinError(`Cannot read ${name}: it is a folder. Name a file.`);
    return new StreamSource(name, streamOf(descriptor), format, notify);
  } catch (error) {
    throw cannot(`read ${name}`, error);
  }
}

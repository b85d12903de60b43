import { CR, LF } from "../../core/bytes.js";
import { TermtwinError } from "../../core/errors.js";
import type { Chunks } from "../source.js";

const MOST_LINE_MIB = 16;

/** Gives the lines that each chunk completes, with their ends. A line ends at CR or LF, so CR LF may come as two. */
export async function* linesOf(chunks: Chunks, name: string, encoding: "utf8" | "latin1"): AsyncGenerator<string[]> {
  let open: Uint8Array[] = [];
  let length = 0;
  const take = (): string[] =>
    Buffer.concat(open)
      .toString(encoding)
      .match(/[^\r\n]+(?:\r\n?|\n)?|\r\n?|\n/g) ?? [];
  for await (const chunk of chunks) {
    const end = 1 + Math.max(chunk.lastIndexOf(LF), chunk.lastIndexOf(CR));
    if (end > 0) {
      open.push(chunk.subarray(0, end));
      yield take();
      open = [];
      length = 0;
    }
    open.push(chunk.subarray(end));
    length += chunk.length - end;
    if (length > MOST_LINE_MIB << 20)
      throw new TermtwinError(`${name} has a line longer than ${MOST_LINE_MIB} MiB, which is the limit. Break it up.`);
  }
  yield take();
}

/** Numbers the lines that `linesOf` gives. */
export class LineCounter {
  number = 0;
  private afterReturn = false;

  count(line: string): void {
    if (!(this.afterReturn && line === "\n")) this.number++;
    this.afterReturn = line.endsWith("\r");
  }
}

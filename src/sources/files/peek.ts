import type { Chunks } from "../source.js";

const MOST_PEEKED_BYTES = 16 * 1024;
/** A live pipe that stops in the middle of what could be a header is shown as it is after this long. */
const PATIENCE_MILLISECONDS = 500;

/** Reads the start of a stream, one character a byte, for as long as it `wantsMore`, and gives the whole stream back. */
export async function peek(
  source: Chunks,
  wantsMore: (start: string) => boolean,
): Promise<{ start: string; chunks: Chunks }> {
  const iterator = source[Symbol.asyncIterator]();
  const seen: Uint8Array[] = [];
  let start = "";
  let pending: Promise<IteratorResult<Uint8Array>> | undefined;
  do {
    pending = iterator.next();
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<undefined>(
      (resolve) => start && (timer = setTimeout(() => resolve(undefined), PATIENCE_MILLISECONDS)),
    );
    const next = await Promise.race([pending, late]).finally(() => clearTimeout(timer));
    if (next === undefined || next.done) break;
    pending = undefined;
    seen.push(next.value);
    start += Buffer.from(next.value.subarray(0, MOST_PEEKED_BYTES)).toString("latin1");
  } while (start === "" || (start.length < MOST_PEEKED_BYTES && wantsMore(start)));

  async function* whole(): Chunks {
    yield* seen.splice(0);
    for (let next = await (pending ?? iterator.next()); !next.done; next = await iterator.next()) yield next.value;
  }
  return { start, chunks: whole() };
}

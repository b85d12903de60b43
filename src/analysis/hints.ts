import { CR, LF } from "../core/bytes.js";
import type { FeedOptions } from "../core/feeder.js";
import { TEXT } from "../core/sequence.js";
import { type Spec, twinOf } from "../core/spec.js";
import { Tracer } from "../core/tracer.js";
import { Utf8Census } from "./utf8-census.js";

/** Whether this byte mostly stands alone between lines, and starts no new one. A parameter of the same value does not count. */
function strandsText(sample: Uint8Array, spec: Spec, feed: FeedOptions, lineEnd: number): boolean {
  const tracer = new Tracer(twinOf(spec), feed);
  const { device } = tracer.twin;
  let [stranded, others] = [0, 0];
  let [lineHasText, suspect] = [false, false];
  for (let at = 0; at < sample.length;) {
    const [byte, startsPiece, y] = [sample[at], tracer.idle, device.y];
    at = tracer.step(sample, at, sample.length);
    if (startsPiece && byte === lineEnd) {
      suspect ||= lineHasText && (lineEnd === LF ? device.x > 0 : device.y === y && tracer.trace.scrolled === 0);
    } else if (startsPiece && (byte === CR || byte === LF)) {
      others++;
    } else if (device.sequence === TEXT) {
      if (suspect) stranded++;
      [lineHasText, suspect] = [true, false];
    }
  }
  return stranded > others;
}

/** Why the start of a stream will look wrong on a device, and the option that mends it. */
export function hintsFor(sample: Uint8Array, specs: readonly Spec[], feed: FeedOptions): string[] {
  const hints: string[] = [];
  const stranding = (lineEnd: number): string[] =>
    sample.includes(lineEnd)
      ? specs.filter((spec) => strandsText(sample, spec, feed, lineEnd)).map(({ name }) => name)
      : [];
  if (feed.newline === undefined) {
    const [staircase, overwritten] = [stranding(LF).join(", "), stranding(CR).join(", ")];
    if (staircase)
      hints.push(
        `Lines end in a bare LF, which makes a staircase on ${staircase}. To start new lines, pass --newline lf.`,
      );
    if (overwritten)
      hints.push(
        `Lines end in a bare CR, so they overwrite one row on ${overwritten}. To start new lines, pass --newline cr.`,
      );
  }
  const census = new Utf8Census();
  census.count(sample, 0, sample.length, 0);
  if (census.isUtf8 && feed.encoding === undefined && specs.some(({ profile }) => !profile.utf8)) {
    hints.push(
      "This looks like UTF-8, which the device shows byte by byte. To turn it into its code page, pass --encoding utf8.",
    );
  }
  return hints;
}

import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";

const STROKES = ["underline", "double-underline", "strike", "overline"];

export function readRecordings(profile, set) {
  const file = new URL(`../recordings/${profile}/${set}.jsonl.gz`, import.meta.url);
  const lines = gunzipSync(readFileSync(file)).toString().split("\n").filter(Boolean);
  return lines.map((line) => JSON.parse(line));
}

/** A line as a string that holds only what can be seen, however its runs are split. */
function visibleLine({ runs, size = "" }) {
  let line = size;
  let previous = "";
  for (const { text, fg, bg, attrs = [], underlineColor = "" } of runs) {
    const inked = `<${fg} on ${bg} ${[...attrs].sort()} ${underlineColor}>`;
    const blank = attrs.some((name) => STROKES.includes(name)) ? inked : `<${bg}>`;
    for (const stretch of text.match(/ +|[^ ]+/g) ?? []) {
      const style = stretch[0] === " " ? blank : inked;
      line += style === previous ? stretch : style + stretch;
      previous = style;
    }
  }
  return line;
}

const pick = (object, model) => Object.fromEntries(Object.keys(model).map((name) => [name, object[name]]));

/** What a recording compares of a snapshot: the fields that `expected` holds, and only what can be seen. */
export function comparable(snapshot, expected = snapshot) {
  const cursor = pick(snapshot.cursor, expected.cursor);
  return { ...pick(snapshot, expected), cursor, lines: snapshot.lines.map(visibleLine) };
}

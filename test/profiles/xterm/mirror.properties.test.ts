import fc from "fast-check";
import { expect, test } from "vitest";
import { FUZZ } from "../../support/fuzz.js";
import { cut, cuts, madeOf } from "../../support/streams.js";
import { twinAfter } from "../../support/twins.js";

const WIDE = "\xe4\xb8\xad";
const COMBINING = "\xcc\x81";
// prettier-ignore
const input = madeOf(
  "a", "bcd", WIDE, WIDE, COMBINING, "\r", "\n", "\b", "\x1b[C", "\x1b[3D", "\x1b[2b", "\x1b[P", "\x1b[41m",
  "\x1b[4h", "\x1b[4l", "\x1b[?7l", "\x1b[?7h",
);

test("copying only the cells that changed gives what copying all of them does", () => {
  const property = fc.property(input, cuts, (bytes, lengths) => {
    const twin = twinAfter("xterm:cols=9:rows=3");
    for (const chunk of cut(bytes, lengths)) {
      twin.write(chunk);
      const { lines } = twin.snapshot();
      twin.device.mirror.touch(0, twin.rows - 1);
      expect(lines).toEqual(twin.snapshot().lines);
    }
  });
  fc.assert(property, FUZZ);
});

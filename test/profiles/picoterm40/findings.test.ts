import { expect, test } from "vitest";
import { findings } from "../../support/twins.js";

const found = (input) => findings("picoterm40", input.replaceAll("~", "\x1b"));

test.each([
  ["~[31;44m", "error differs: CSI 31;44 m"],
  ["~[31mA~[0mB", "error differs: CSI 0 m"],
  ["~[31m~cA", "error differs: ESC c"],
  ["~[31m~[39m", "error ignored: CSI 39 m"],
  ["~[41m~[49m", "error ignored: CSI 49 m"],
  ["~[7m~[27m", "error ignored: CSI 27 m"],
  ["~[38;5;46m", "error differs: CSI 38;5;46 m"],
  ["~[5m", "error ignored: CSI 5 m"],
  ["~[?1049h", "error ignored: CSI ? 1049 h"],
  ["~[?1048l", "error ignored: CSI ? 1048 l"],
  ["~(0", "error ignored: ESC ( 0"],
  ["a^b", "note differs: ^ or `"],
  ["a`b", "note differs: ^ or `"],
  ["abcdef\r~[P", "error differs: CSI P"],
  ["A\r\n~[1J", "error differs: CSI 1 J"],
  ["~[S~[M", "error differs: CSI M"],
  ["~[41m~[29H\n", "error differs: LF"],
  ["~[?128U12345678", "note ignored: CSI ? 128 U"],
  ["~[L", "error undefined: CSI L"],
  ["~[T", "error undefined: CSI T"],
  ["~M", "error undefined: ESC M"],
  ["~[@", "error undefined: CSI @"],
  ["~[4hA", "error undefined: text"],
  ["\xe0", "error undefined: E0-FF"],
  ["~[?1U12345678", "error undefined: CSI ? 1 U"],
  ["~[300000000P", "error undefined: CSI 300000000 P"],
  ["~[1000M", "error undefined: CSI 1000 M"],
])("%j brings %s", (input, finding) => {
  expect(found(input)).toContainEqual(expect.stringContaining(finding));
});

test.each([
  ["a colour that is set again after SGR 0", "~[31mA~[0m~[32mB"],
  ["colours that are spelled out before SGR 0", "~[31m~[44mA~[97m~[48;2;68;77;142m~[mB"],
  ["turning off what was never on", "~[39m~[49m~[27m"],
  ["a cube colour with no green", "~[38;5;201m"],
  ["deleting the last cell but one", "ab\r~[P"],
  ["inserting up to the end of the row", "~[40@"],
  ["scrolling after a clear in the new background", "~[41m~[2J~[29H\n\n\n"],
])("there is nothing to say of %s", (_, input) => {
  expect(found(input)).toEqual([]);
});

import { describe, expect, test } from "vitest";
import { findings } from "../../support/twins.js";

const spell = (input) => input.replaceAll("^", "\x1b");

describe.each([
  ["picoterm", 80],
  ["picoterm40", 40],
])("%s", (spec, cols) => {
  const found = (input) => findings(spec, spell(input.replaceAll("#", "x".repeat(cols))));

  test.each([
    ["a\tb", "error ignored: HT"],
    ["^[2;9r", "error ignored: CSI 2;9 r"],
    ["^[?6h", "error ignored: CSI ? 6 h"],
    ["^[1m", "error ignored: CSI 1 m"],
    ["^[4m", "error ignored: CSI 4 m"],
    ["\xc2\xa3", "error differs: UTF-8"],
    ["^=hello^[m", "error swallows: ESC ="],
    ["^[1\r;1H", "error swallows: CSI 1"],
    ["^[99;99Hx", "error differs: text"],
    ["^[99;99Hx^[H", "error differs: text"],
    ["#\rA", "error differs: CR"],
    ["#\bA", "error differs: BS"],
    ["#^[K", "error differs: CSI K"],
    ["#^[5H\n", "error differs: LF"],
    ["#^[99H\n^[H", "error differs: LF"],
    ["^[?25h", "error differs: CSI ? 25 h"],
    ["^c\r\nA", "error differs: ESC c"],
    ["\n^E", "error differs: ESC E"],
    ["\f", "error differs: FF"],
    ["A^[2JB", "error differs: CSI 2 J"],
    ["A^[3J^[H", "error differs: CSI 3 J"],
    ["AB\b^[1K", "error differs: CSI 1 K"],
    ["AB\b^[1J", "error differs: CSI 1 J"],
    ["A^[MB", "error differs: CSI M"],
    ["^[?9lA", "error differs: CSI ? 9 l"],
    ["^[?25l^[?12;25h", "error differs: CSI ? 12;25 h"],
    ["^7^[7m^8", "error differs: ESC 8"],
    ["\x7f", "error differs: text"],
    ["^[>c", "error differs: CSI > c"],
    ["^[4294967296A", "error undefined: CSI 4294967296 A"],
    ["A^[2147483647C", "error undefined: CSI 2147483647 C"],
    ["^[99999S", "error undefined: CSI 99999 S"],
  ])("%j brings %s", (input, finding) => {
    expect(found(input)).toEqual([expect.stringContaining(finding)]);
  });

  test.each([
    ["^]0;abc\x07", "OSC 0"],
    ["^[3~hello", "CSI 3 ~ h"],
    ["^[3^[7m", "CSI 3 ESC ["],
  ])("%j swallows, and then runs something else", (input, sequence) => {
    expect(found(input)).toContain(`error swallows: ${sequence}`);
  });

  test.each([
    ["full rows that scroll", "#\r\n".repeat(40)],
    ["long rows that scroll", "##a\r\n".repeat(40)],
    ["a corner written with the wrap off", "^[?7l^[99;99Hx^[?7h^[H"],
    ["a clear that is followed by a position", "A^[2J^[HB"],
    ["a clear of the scrollback, and then of the screen", "A^[3J^[H^[2J"],
    ["a line feed that is spent before a move", "#^[H^D^[99H\n"],
    ["a mark that is overwritten", "^cA"],
    ["a mark that is erased", "^[?25h^[K\r\nA"],
    ["erasing up to a blank cell", "AB^[1K"],
    ["deleting a row and returning", "A^[M\rB"],
    ["saving and restoring with one pen", "^7A^8"],
  ])("there is nothing to say of %s", (_, input) => {
    expect(found(input)).toEqual([]);
  });
});

test.each([
  ["^[31m", "error ignored: CSI 31 m"],
  ["^[38;5;1m", "error differs: CSI 38;5;1 m"],
  ["^[7;7;7;7;7;7m", "error differs: CSI 7;7;7;7;7;7 m"],
  ["^[0:7m", "error differs: CSI 0:7 m"],
  ["^[7m^[J", "error differs: CSI J"],
  ["A^[LB", "error differs: CSI L"],
  ["^[30HA^[T", "error differs: CSI T"],
  ["A^[?1049h^[HB", "error differs: CSI ? 1049 h"],
  ["A^[?1049l", "error differs: CSI ? 1049 l"],
  ["^[?1048l", "error differs: CSI ? 1048 l"],
  ["^[?2l^Y!!", "error leaks: ESC Y"],
])("on 80 columns %j brings %s", (input, finding) => {
  expect(findings("picoterm", spell(input))).toContain(finding);
});

test("the second screen, graphic mode and VT52 mode are fine when used as the board wants", () => {
  expect(findings("picoterm", spell("A^[?1049h^[2J^[H^F^(2lqk^(B^G^[?2l^H^K^<^[?1049l"))).toEqual([]);
});

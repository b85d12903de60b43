import { describe, expect, test } from "vitest";
import { findings } from "../../support/twins.js";

const FULL_ROW = "x".repeat(80);
const PADDING = "\0".repeat(26);

describe("what differs from xterm is found", () => {
  test.each([
    ["UTF-8", "\xc3\xa9", ["error differs: 80-FF", "error differs: UTF-8"]],
    ["a title", "\x1b]0;title\x07", ["error leaks: OSC 0"]],
    ["a DCS string", "\x1bPzz\x1b\\", ["error leaks: DCS"]],
    ["a foreign marker", "\x1b[>c", ["error differs: CSI > c", "error unanswered: CSI > c"]],
    ["a colon", "\x1b[4:3m", ["error differs: CSI 4:3 m"]],
    ["a number after an intermediate", "\x1b[ 1", ["error differs: CSI SP 1"]],
    ["unknown controls", "\x01\x11\x18", ["error differs: SOH", "error differs: DC1", "error differs: CAN"]],
    ["an unknown ESC #", "\x1b#7\x1b#:", ["error differs: ESC # 7", "error differs: ESC # :"]],
    ["a colour that is misread", "\x1b[38;5;1m", ["error differs: CSI 38;5;1 m"]],
    ["a colour that is skipped", "\x1b[48;5;200m", ["error ignored: CSI 48;5;200 m"]],
    ["bold under inverse", "\x1b[1;7m", ["note differs: CSI 1;7 m"]],
    ["yellow", "\x1b[33m", ["note differs: CSI 33 m"]],
    ["ED 3", "\x1b[3J", ["note ignored: CSI 3 J"]],
    ["a control in a sequence", "\x1b[1\r", ["error swallows: CSI 1 CR"]],
    ["a doubled ESC", "\x1b\x1b", ["error swallows: ESC ESC"]],
    ["erasing while a wrap is pending", `${FULL_ROW}\x1b[KA`, ["error differs: CSI K"]],
    ["deleting while a wrap is pending", `${FULL_ROW}\x1b[PA`, ["error differs: CSI P"]],
    ["inverse blanks", "\x1b[7m\x1b[P", ["error differs: CSI P"]],
    ["the column after IL", "ab\x1b[LA", ["error differs: CSI L"]],
    ["DL on the last row", "\x1b[30Hab\r\x1b[M", ["error differs: CSI M"]],
    ["a report in origin mode", "\x1b[2;9r\x1b[?6h\x1b[6n", ["error differs: CSI 6 n"]],
    ["a saved wrap", `${FULL_ROW}\x1b7\r\x1b8A`, ["error differs: ESC 8"]],
    ["saved autowrap", "\x1b7\x1b[?7l\x1b8", ["error differs: ESC 8"]],
    ["text out of sight", `\x1b#6${"x".repeat(41)}`, ["error differs: double-size line"]],
    ["the banner", "\x1bc", ["error differs: ESC c"]],
    ["the cursor after DECALN", "a\x1b#8A", ["error differs: ESC # 8"]],
    ["the margins after DECALN", "\x1b[2;9r\x1b#8", ["error differs: ESC # 8"]],
    ["reversing colours", "\x1b[31mA\x1b[m\x1b[?5h", ["error differs: CSI ? 5 h"]],
    ["colour on a reversed screen", "\x1b[?5h\x1b[31m", ["error differs: CSI 31 m"]],
    ["a huge number", "\x1b[65537C", ["error differs: CSI 65537 C"]],
    ["the graphic underscore", "\x1b(0_", ["error differs: _"]],
  ])("%s", (_, input, expected) => {
    expect(findings("vtj1", input)).toEqual(expected);
  });

  test("a 9B inside a UTF-8 character swallows text", () => {
    expect(findings("vtj1", "\xe2\x94\x9bA")).toContain("error swallows: 9B");
  });

  const LACKING = "@,X,G,d,E,F,S,T,b,Z,s,u,? 1049 h,? 25 l,2 m,3 m,5 m,8 m,9 m,91 m,101 m";
  test.each(LACKING.split(","))("CSI %s is ignored", (code) => {
    expect(findings("vtj1", `\x1b[${code.replaceAll(" ", "")}`)).toEqual([`error ignored: CSI ${code}`]);
  });
});

describe("what is undefined is found", () => {
  test.each([
    ["\x1b[69;0|", "CSI 69 |"],
    ["\x1b[92;0;0|", "CSI 92 |"],
    ["\x1b[253;0|", "CSI 253 |"],
    ["\x1b[184;28|", "CSI 184 |"],
    ["\x1bcA", "ESC c"],
    ["\x07\x1bc", "BEL, then ESC c"],
    [`\x1b[255P${"x".repeat(129)}`, "CSI 255 P"],
    ["\x1b[184;17;224;47;224;240;47;224;114;224;114;224;116;90;118|", "set-up menu"],
  ])("in %j", (input, sequence) => {
    expect(findings("vtj1", input)).toContain(`error undefined: ${sequence}`);
  });

  test("output into the open menu is swallowed", () => {
    expect(findings("vtj1", "\x1b[184;17;224;47|lost")).toContain("error swallows: set-up menu");
  });

  test.each([
    ["padding after it", `\x1bc${PADDING}A`],
    ["a bell that does not flash", "\x1b[=4l\x07\x1bc"],
    ["a bell long before", `\x07${"\0".repeat(6000)}\x1bc`],
  ])("a reset with %s leaves only its banner", (_, input) => {
    expect(findings("vtj1", input)).toEqual(["error differs: ESC c"]);
  });
});

describe("nothing is found", () => {
  test.each([
    ["in long lines that wrap and scroll", `${"word ".repeat(40)}\r\n`.repeat(40)],
    ["in the terminal's own codes", "\x1b[=3h\x1b[4q\x1b[0;86c\x9b1m\x1b[184|\x1b[92|\x07"],
    ["when errors are hidden", "\x1b[=1l\x01\x18\x11"],
    ["when the cursor is placed after erasing", `${FULL_ROW}\x1b[K\r\nA`],
    ["when CR follows IL", "ab\x1b[L\rA"],
    ["in DL on an empty last row", "\x1b[30H\x1b[M"],
    ["in 40 columns of a double-size line", `\x1b#6${"x".repeat(40)}`],
    ["when a plain screen is reversed", "A\x1b[7mB\x1b[?5h"],
    ["in a long DCH near the right edge", `\x1b[70C\x1b[255P${"x".repeat(200)}`],
    ["in a long DCH with little after it", `\x1b[255P${"x".repeat(128)}`],
  ])("%s", (_, input) => {
    expect(findings("vtj1", input)).toEqual([]);
  });
});

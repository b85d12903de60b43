import { expect, test } from "vitest";
import { findings } from "../../support/twins.js";

const FULL = "x".repeat(80);
const RED_PAPER = "\x1b]11;#ff0000\x07";

test.each([
  ["UTF-8", "caf\xc3\xa9", "UTF-8"],
  ["a printed DEL", "\x7f", "DEL"],
  ["a printed control", "\x01", "SOH"],
  ["a printed SUB", "\x1a", "SUB"],
  ["a form feed", "a\f", "FF"],
  ["erasing in reverse video", "\x1b[7m\x1b[K", "CSI K"],
  ["scrolling with an underline", "\x1b[4m\x1b[30H\n", "LF"],
  ["BS after the last column", `${FULL}\b`, "BS"],
  ["CUB after the last column", `${FULL}\x1b[D`, "CSI D"],
  ["EL after the last column", `${FULL}\x1b[K`, "CSI K"],
  ["DCH after the last column", `${FULL}\x1b[P`, "CSI P"],
  ["a wrap that survives a move", `${FULL}\x1b[Ba`, "CSI B"],
  ["a glyph after CUF to the margin", "\x1b[999Ca", "CSI 999 C"],
  ["a wrap that survives CUF", `${FULL}\x1b[Ca`, "CSI C"],
  ["a wrap that outlives autowrap", `${FULL}\x1b[?7la`, "CSI ? 7 l"],
  ["a cursor hidden by mode 12", "\x1b[?12l", "CSI ? 12 l"],
  ["text after mode 1049 went home", "a\x1b[?1049hb", "CSI ? 1049 h"],
  ["text in the wrong row after mode 1047", "\na\x1b[?1047h\rb", "CSI ? 1047 h"],
  ["margins left behind on the other screen", "\x1b[2;5r\x1b[?47h", "CSI ? 47 h"],
  ["a cursor saved on the other screen", "\x1b7\x1b[?47h\x1b8", "ESC 8"],
  ["text after the soft reset went home", "a\x1b[!pb", "CSI ! p"],
  ["a curly underline", "\x1b[4:3m", "CSI 4:3 m"],
  ["4:0", "\x1b[4:0m", "CSI 4:0 m"],
  ["the manual's spelling of a colour", "\x1b[38;2::1:2:3m", "CSI 38;2::1:2:3 m"],
  ["white after OSC 10", "\x1b]10;#ff0000\x07\x1b[37m", "CSI 37 m"],
  ["black after OSC 11", `${RED_PAPER}\x1b[2J\x1b[40m`, "CSI 40 m"],
  ["a new background that repaints nothing", `${RED_PAPER}a`, "OSC 11"],
  ["a new palette that repaints nothing", "\x1b[31ma\x1b]4;1;#00ff00\x07", "OSC 4"],
  ["a number above 65535", "\x1b[65537C", "CSI 65537 C"],
  ["256 lines", "\x1b[256S", "CSI 256 S"],
  ["a seventeenth number", `\x1b[${"0;".repeat(16)}1m`, `CSI ${"0;".repeat(16)}1 m`],
])("%s differs from xterm", (_, input, sequence) => {
  expect(findings("rp6502", input)).toEqual([`error differs: ${sequence}`]);
});

test.each([
  ["\x1b[4h", "error ignored: CSI 4 h"],
  ["\x1b[20h", "error ignored: CSI 20 h"],
  ["a\x1b[3b", "error ignored: CSI 3 b"],
  ["\x1b#8", "error ignored: ESC # 8"],
  ["\x1b#6", "error ignored: ESC # 6"],
  ["\x1b[?5h", "error ignored: CSI ? 5 h"],
  ["\x1b[?1048h", "error ignored: CSI ? 1048 h"],
  ["\x1b[?2J", "error ignored: CSI ? 2 J"],
  ["\x1b[?69h", "error ignored: CSI ? 69 h"],
  ["\x1b]11;rgb:ff/00/00\x07", "error ignored: OSC 11"],
  ["\x1b[?1h", "note ignored: CSI ? 1 h"],
  ["\x1b[?1000h", "note ignored: CSI ? 1000 h"],
  ["\x1b[?2004h", "note ignored: CSI ? 2004 h"],
  ["\x1b]0;title\x07", "note ignored: OSC 0"],
  ["\x1b[1;91ma", "note differs: CSI 1;91 m"],
  ["\x1b]10;?\x07", "error unanswered: OSC 10"],
  ["\x1bZ", "error unanswered: ESC Z"],
  ["\x1b[18t", "error unanswered: CSI 18 t"],
  ["\x1bPa\x1b\\", "error leaks: DCS"],
  ["\x1b_a\x1b\\", "error leaks: APC"],
  ["\x1b%G", "error leaks: ESC % G"],
  ["\x1b*0", "error leaks: ESC * 0"],
  ['\x1b[61"p', 'error leaks: CSI 61 " p'],
  ['\x1b[0"q', 'error leaks: CSI 0 " q'],
  ["\x1b\x1b[31m", "error leaks: ESC ESC [ 3 1 m"],
  ["\x1b[3\n1m", "error swallows: CSI 3 LF"],
  ["\x1b]0;title\x1b[31m", "error swallows: OSC 0"],
  ["\x1b]0;no end", "error swallows: OSC 0"],
  ["\x1b]Rlost\x07", "error swallows: OSC"],
])("%j is found as %s", (input, finding) => expect(findings("rp6502", input)).toContain(finding));

test.each([
  ["\x1b[?7$p", "error leaks: CSI ? 7 $ p"],
  ["\v", "error differs: VT"],
  ["\x1b[58;5;1m", "error ignored: CSI 58;5;1 m"],
  ["\x1b[38:2:1:2:3m", "error differs: CSI 38:2:1:2:3 m"],
])("%j is found on 0.27 alone, as %s", (input, finding) => {
  expect(findings("rp6502:firmware=0.27", input)).toContain(finding);
  expect(findings("rp6502", input)).toEqual([]);
});

test.each([
  ["lines that fill a row, wrap and scroll", `${FULL}\r\n${FULL}${FULL}a\tb\r\n`.repeat(40)],
  ["box drawing in the code page", "\xc9\xcd\xcd\xbb"],
  ["a pager", `\x1b[?1049h\x1b[H${FULL} \b\r\n\x1b[7mfile\x1b[27m\x1b[K\r\x1b[K\x1b[H\x1bM\x1b[?1049l`],
  ["xterm's way to show the cursor", "\x1b[?25l\x1b[?12l\x1b[?25ha\x1b[?12l\x1b[?25hb"],
  ["blinking switched off and on", "\x1b[?12l\x1b[?12ha"],
  ["a cursor that is placed after going home", "\na\x1b[?1049h\x1b[5d\rb\x1b[!p\x1b[2;2Hc"],
  ["leaving the alternate screen in reverse video", "\x1b[?1049h\x1b[7m\x1b[?1049l"],
  ["a new background and then a clear", `${RED_PAPER}\x1b[2Ja`],
  ["a colour that is not on the screen", "a\x1b]4;1;#00ff00\x07b"],
  ["erasing in a colour", "\x1b[44m\x1b[2J"],
  ["measuring the screen", "\x1b[999C\x1b[999B\x1b[6n\x1b[Ha"],
  ["a move after the last column, and then CR", `${FULL}\n\ra`],
  ["every good spelling of a colour", "\x1b[38;5;9;48;2;1;2;3m\x1b[38:2::1:2:3;38:5:9m"],
])("there is nothing to find in %s", (_, input) => expect(findings("rp6502", input)).toEqual([]));

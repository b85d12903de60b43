import { expect, test } from "vitest";
import { findings } from "../../support/twins.js";

const OLDER = "libterm:firmware=2026-04";
const PLAIN_TEXT = `${"A line long enough to wrap around the forty columns.\r\n".repeat(30)}bare\nline feeds\n`;

test.each([
  ["a tab that falls short in plain text", "a\tb", "note differs: HT"],
  ["a tab that falls short in drawing", "\x1b[3;2H\tb", "error differs: HT"],
  ["a tab that starts a new line", "\x1b[37C\t", "error differs: HT"],
  ["a bare LF in drawing", "\x1b[3;5Ha\nb", "note differs: LF"],
  ["UTF-8", "\xc3\xa9", "error differs: UTF-8"],
  ["black on white", "\x1b[30mA", "note differs: CSI 30 m"],
  ["bold", "\x1b[1mA", "error differs: CSI 1 m"],
  ["bold after a colour", "\x1b[31;1mA", "error differs: CSI 31;1 m"],
  ["bold that a colour ends", "\x1b[1;31mA", "note differs: CSI 1;31 m"],
  ["a background", "\x1b[41mA", "error differs: CSI 41 m"],
  ["a background that a colour ends", "\x1b[44;37mA", "error differs: CSI 44;37 m"],
  ["the device's own table", "\x1b[38;5;9mA", "error differs: CSI 38;5;9 m"],
  ["an indexed background", "\x1b[48;5;4mA", "error differs: CSI 48;5;4 m"],
  ["SGR 39 while a colour is on", "\x1b[32mA\x1b[39mB", "error ignored: CSI 39 m"],
  ["SGR 39 while none is", "A\x1b[39mB", "note ignored: CSI 39 m"],
  ["SGR 49 while no background is on", "\x1b[32m\x1b[49mB", "note ignored: CSI 49 m"],
  ["SGR 22 while bold is on", "\x1b[1m\x1b[22m", "error ignored: CSI 22 m"],
  ["reverse video", "\x1b[7mA", "error ignored: CSI 7 m"],
  ["underline", "\x1b[4mA", "error ignored: CSI 4 m"],
  ["a bright colour", "\x1b[91mA", "error ignored: CSI 91 m"],
  ["a bright background", "\x1b[101mA", "error ignored: CSI 101 m"],
  ["erasing after bold", "\x1b[1m\x1b[K", "error differs: CSI K"],
  ["a count of 0", "\x1b[0C", "error differs: CSI 0 C"],
  ["a leading semicolon", "\x1b[;7H", "error differs: CSI ;7 H"],
  ["a ninth number", "\x1b[0;0;0;0;0;0;0;3;2m", "error differs: CSI 0;0;0;0;0;0;0;3;2 m"],
  ["a number beyond 32 bits", "\x1b[4294967299C", "error differs: CSI 4294967299 C"],
  ...[..."LMP@XGdEFb"].map((final) => [`CSI ${final}`, `\x1b[2${final}`, `error ignored: CSI 2 ${final}`]),
  ...[..."cDEH"].map((final) => [`ESC ${final}`, `\x1b${final}`, `error ignored: ESC ${final}`]),
  ...[6, 47, 1047, 1048].map((mode) => [`mode ${mode}`, `\x1b[?${mode}h`, `error ignored: CSI ? ${mode} h`]),
  ["a bell", "\x07", "note ignored: BEL"],
  ["VT", "\x0b", "error ignored: VT"],
  ["FF", "\x0c", "error ignored: FF"],
  ["a query for the position", "\x1b[6n", "error unanswered: CSI 6 n"],
  ["a query for the identity", "\x1b[c", "error unanswered: CSI c"],
  ["a title", "\x1b]0;title\x07", "error leaks: OSC 0"],
  ["a link", "\x1b]8;;file\x1b\\", "error leaks: OSC 8"],
  ["a character set", "\x1b(B", "error leaks: ESC ( B"],
  ["a marker", "\x1b[>4;2m", "error leaks: CSI > 4;2 m"],
  ["a soft reset", "\x1b[!p", "error leaks: CSI ! p"],
  ["a cursor shape", "\x1b[2 q", "error leaks: CSI 2 SP q"],
  ["colons", "\x1b[38:5:3m", "error leaks: CSI 38:5:3 m"],
  ["a second mode", "\x1b[?25;7l", "error differs: CSI ? 25;7 l"],
  ["a second mode that the device lacks", "\x1b[?25;6h", "error ignored: CSI ? 6 h"],
  ["text straight after new margins", "\x1b[5;10rA", "error differs: CSI 5;10 r"],
  ["a new line below the region", "\x1b[5;10r\x1b[20H\n", "error differs: LF"],
  ["a reverse index above the region", "\x1b[5;10r\x1b[2H\x1bM", "error differs: ESC M"],
  ["a move up through the region", "\x1b[5;10r\x1b[20H\x1b[19AA", "error differs: CSI 19 A"],
  ["text straight after the alternate screen homes", "a\x1b[?1049hb", "error differs: CSI ? 1049 h"],
  ["autowrap switched off before the alternate screen", "\x1b[?7l\x1b[?1049h", "error differs: CSI ? 1049 h"],
  ["a cursor hidden before the alternate screen", "\x1b[?25l\x1b[?1049h", "note differs: CSI ? 1049 h"],
  ["an erase of the history", "\x1b[3J", "note ignored: CSI 3 J"],
  ["EL 3", "\x1b[3K", "error differs: CSI 3 K"],
  ["rows that miss the history", "\x1b[1;10r\x1b[S", "note differs: CSI S"],
  ["text in a pair beyond the table", "\x1b[44mA", "error undefined: CSI 44 m"],
  ["erasing in a pair beyond the table", "\x1b[38;5;200m\x1b[2J", "error undefined: CSI 38;5;200 m"],
  ["the piece that left the table, not a later one", "\x1b[44m\x1b[1mA", "error undefined: CSI 44 m"],
])("check finds %s", (_, input, finding) => {
  expect(findings("libterm", input)).toEqual([finding]);
});

test.each([
  ["a control inside a sequence", "\x1b[3\n2m", "error swallows: CSI 3 LF"],
  ["an ESC inside a sequence", "\x1b[3\x1b[32m", "error swallows: CSI 3 ESC"],
  ["an RGB colour", "\x1b[38;2;255;0;0mA", "error differs: CSI 38;2;255;0;0 m"],
  ["an RGB colour that leaves the table", "\x1b[38;2;9;9;44mA", "error undefined: CSI 38;2;9;9;44 m"],
  ["a cursor taken off the grid", "\x1b[4294967200C", "error undefined: CSI 4294967200 C"],
])("check finds %s, among what follows from it", (_, input, finding) => {
  expect(findings("libterm", input)).toContain(finding);
});

test.each([
  ["the colours in another order", "\x1b[32mA", "error differs: CSI 32 m"],
  ["black on white", "\x1b[31mA", "note differs: CSI 31 m"],
  ["a move past the margin", "\x1b[1;10r\x1b[15BA", "error differs: CSI 15 B"],
  ["a reverse index", "\x1bM", "error ignored: ESC M"],
  ["a line end after a full row", `${"x".repeat(40)}\r\n`, "note differs: LF"],
  ["a glyph in the last cell", "\x1b[25;40Hx", "error differs: text in the last cell"],
])("check finds %s in 2026-04", (_, input, finding) => {
  expect(findings(OLDER, input)).toEqual([finding]);
});

test.each([
  ["plain text", PLAIN_TEXT],
  ["plain text after a clear", "\x1b[H\x1b[2Jone\ntwo\n"],
  ["a tab that lands where xterm's does", "abcd\te"],
  ["a tab with nothing after it on its line", "a\t\r\nb"],
  ["an LF that CR follows in drawing", "\x1b[3;5Ha\n\rb"],
  ["the six plain colours", "\x1b[31ma\x1b[32mb\x1b[33mc\x1b[34md\x1b[35me\x1b[36;40mf\x1b[K\x1b[m"],
  ["a pair that is never used", "\x1b[44m\x1b[1m\x1b[0mA"],
  ["an index that has xterm's colour", "\x1b[38;5;4mA"],
  ["a count of 0 at the edge", "\x1b[0D\x1b[0A"],
  ["a leading semicolon that changes nothing", "\x1b[;H\x1b[;1H\x1b[32m\x1b[;31mA"],
  ["margins and then a position", "\x1b[5;10r\x1b[5;1HA"],
  ["the alternate screen and then home", "a\x1b[?1049h\x1b[Hb\x1b[?1049lc"],
])("check finds nothing in %s", (_, input) => {
  expect(findings("libterm", input)).toEqual([]);
});

test.each([OLDER, "libterm:firmware=manual"])("check finds nothing in plain text on %s", (spec) => {
  expect(findings(spec, PLAIN_TEXT)).toEqual([]);
});

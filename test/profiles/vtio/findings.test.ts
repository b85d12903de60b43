import { describe, expect, test } from "vitest";
import { check } from "../../../src/index.js";
import { findings, twinAfter } from "../../support/twins.js";

const OLD = "vtio:firmware=2026-04";
const errors = (spec, input) => findings(spec, input).filter((finding) => finding.startsWith("error"));

describe("what is meant for xterm", () => {
  test.each([
    ["\x1b[31mred", ["error leaks: CSI 31 m"]],
    ["\x1b[6n", ["error leaks: CSI 6 n", "error unanswered: CSI 6 n"]],
    ["\x1b]0;title\x07", ["error leaks: OSC 0"]],
    ["\x1b(B", ["error leaks: ESC ( B"]],
    ["\x1bc", ["error undefined: 1B 63"]],
    ["\x1b=text", ["error swallows: ESC ="]],
    ["\x1b F1234567", ["error swallows: 1B 20 46 31 32 33 34 35 36 37"]],
    ["\x1b7A\x1b8", ["error ignored: ESC 7", "error ignored: ESC 8"]],
    ["\x1bM", ["error ignored: ESC M"]],
    ["caf\xc3\xa9", ["error differs: UTF-8"]],
    ["one\ttwo", ["error differs: 09"]],
    ["one\r\n\ttwo", ["note differs: 09"]],
    [`${"x".repeat(80)}\r\n`, ["note differs: full row"]],
    ["\n\b", ["note differs: 08"]],
    ["\x1f!Hello", ["error swallows: 1F 21 48"]],
    ["\x1f \x1f \r", ["error swallows: 1F 20 0D"]],
  ])("%j is found", (input, found) => {
    expect(findings("vtio", input)).toEqual(found);
  });

  test("the tab is blamed, and not the word after it", () => {
    const [finding] = check("one\t\x1b2\x01two", { profiles: ["vtio"] }).findings;
    expect(finding).toMatchObject({ offset: 3, length: 1, count: 1 });
  });
});

describe("what is not as the manual says", () => {
  test.each([
    ["AB\b\r", "note differs: 08"],
    ["\x1b3\x02A\r", "note differs: coloured text"],
    ["\x02o \x06", "note differs: 06"],
    ["\x02p ", "note differs: 02 70 20"],
    ["\x02\x05 ", "error differs: 02 05 20"],
    ["\x1f \x1b2\x01", "note differs: 1B 32 01"],
    ["\x1b \x02\0\0\x50\x18\x07\x0a\0", "note differs: 1B 20 02 00 00 50 18 07 0A 00"],
    ["\x1b 2\0\0\0\0\x07\x0a\0", "error differs: 1B 20 32 00 00 00 00 07 0A 00"],
    ["\x1b`\x01\0\0\0\x80", "note differs: 1B 60 01 00 00 00 80"],
    ["\x1b`\x1a\0\0\0\xff", "error differs: 1B 60 1A 00 00 00 FF"],
    ["\x1b4\x01", "note ignored: 1B 34 01"],
    ["\x1b0", "note ignored: 1B 30"],
    ["\x1b!", "note ignored: 1B 21"],
    ["\x1b=\x01", "error ignored: 1B 3D 01"],
    ['\x1f"', "error ignored: 1F 22"],
    ["\x1f0", "error ignored: 1F 30"],
  ])("%j is %s", (input, found) => {
    expect(findings("vtio", input)).toEqual([found]);
  });

  test("the older firmware lacks Delete Line, and lets Cursor Right leave the screen", () => {
    expect(findings(OLD, "\x1f1")).toEqual(["error ignored: 1F 31"]);
    expect(findings(OLD, "\x02o \x06A")).toEqual(["error differs: 06"]);
    expect(findings(OLD, "\x02o \x06\rA")).toEqual([]);
  });
});

describe("what is undefined on the device", () => {
  test.each([
    ["vtio", "\x02 \x05A", "text"],
    ["vtio", "\x02 \x05\x03", "03"],
    ["vtio", "\x02 \x05\x04", "04"],
    ["vtio", "\x02 \x05\x0b", "0B"],
    ["vtio", "\x02 \x1f\x1f1", "1F 31"],
    ["vtio", "\x02!\x05\b", "08"],
    ["vtio:mode=80x60", "\x02\xa0[A", "text"],
    [`${OLD}:mode=80x60`, "\x02oZ\x06\x04", "04"],
    ["vtio", "\x1b`1\0\0\0\xff", "1B 60 31 00 00 00 FF"],
    ["vtio", "\x1ba\x10\0\0\0\xff", "1B 61 10 00 00 00 FF"],
    ["vtio", "\x1bc", "1B 63"],
  ])("on %s, %j is an error and a warning", (spec, input, sequence) => {
    expect(findings(spec, input)).toContain(`error undefined: ${sequence}`);
    expect(twinAfter(spec, input).warnings).toHaveLength(1);
  });

  test("printing in the last cell of memory is safe", () => {
    expect(twinAfter("vtio:mode=80x60", "\x02o[A").warnings).toEqual([]);
  });
});

describe("no false alarm", () => {
  test.each([
    ["long lines that wrap and scroll", `${"word ".repeat(30)}\r\n`.repeat(40)],
    ["a rub-out", "AB\b \b"],
    ["Cursor Up after a move", "\x02%%\tA"],
    ["reverse video that plain text follows", "\x1f \x1eA\x1f!\x1eB\r"],
    ["Cursor Up at the end", "\nA\t"],
    ["a guarded reverse code", "\x1f!\x1e\x1f!\0\x1f \x1e\x1f \x1eA\x1f!\x04"],
    ["erasing and clearing", "A\x03\x04\x0b\x0c\x01\x1f1"],
    ["glyphs of the code page", "\x7f\x9b\xdb\x1c\x01"],
  ])("for %s", (_, input) => {
    expect(findings("vtio", input)).toEqual([]);
  });

  test("a column drawn upwards raises no error", () => {
    expect(errors("vtio", "\x02%%|\b\t|\t\b|")).toEqual([]);
  });

  test("the manual's example and coloured text raise no error", () => {
    const example = "\x1ba\x01\xff\0\0\xff\x05\x22\xf0\x1b \x02\0\0\x50\x18\0\x01\0\x1b2\x07";
    expect(errors("vtio", `${example}\x1b3\x02Hello\r\n`)).toEqual([]);
  });
});

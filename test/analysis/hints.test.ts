import { expect, test } from "vitest";
import { encodingHints, newlineHints } from "../../src/analysis/hints.js";
import { bytesOf } from "../support/streams.js";
import { twinAfter } from "../support/twins.js";

const specsOf = (names) => names.split(",").map((name) => ({ name, profile: twinAfter(name).profile, options: {} }));
const onNewlines = (names, input, feed = {}) => newlineHints(bytesOf(input), specsOf(names), feed);
const onEncoding = (names, input, feed = {}) => encodingHints(bytesOf(input), specsOf(names), feed);

test("a staircase is told for the devices that show one", () => {
  expect(onNewlines("rp6502,vtio,vtj1", "one\ntwo\n")).toEqual([
    "Lines end in a bare LF, which makes a staircase on vtio and vtj1. To start new lines, pass --newline lf.",
  ]);
});

test("so is one overwritten row", () => {
  expect(onNewlines("rp6502", "one\rtwo\r")).toEqual([
    "Lines end in a bare CR, so they overwrite one row on rp6502. To start new lines, pass --newline cr.",
  ]);
});

test.each([
  ["CR LF", "vtj1", "one\r\ntwo\r\n"],
  ["a single line", "vtj1", "one\n"],
  ["an LF that moves down among lines that end well", "vtj1", "one\r\nt\nwo\r\n"],
  ["a colour of 0x0A", "vtio", "one\x1b\x32\ntwo"],
])("%s brings no hint", (_, names, input) => {
  expect(onNewlines(names, input)).toEqual([]);
});

test("UTF-8 is told from a code page that passes for it here and there", () => {
  expect(onEncoding("rp6502", Buffer.from("┌──┐"))).toEqual([expect.stringContaining("--encoding utf8")]);
  expect(onEncoding("rp6502", "\xda\xc4\xc4\xbf")).toEqual([]);
});

test("what the user has chosen is not questioned", () => {
  expect(onNewlines("vtj1", "one\ntwo\n", { newline: "raw" })).toEqual([]);
  expect(onEncoding("rp6502", Buffer.from("é"), { encoding: "device" })).toEqual([]);
});

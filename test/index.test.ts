import { expect, test } from "vitest";
import * as library from "../src/index.js";

const { check, createConsole, createTerminal, diff, explain, TermtwinError } = library;

test("the library's names are the ones that the manual promises", () => {
  expect(Object.keys(library).sort()).toEqual(
    "TermtwinError check createConsole createTerminal defineProfile diff explain launch profiles".split(" "),
  );
});

test("options can be an object, or follow the name", () => {
  expect([createTerminal("rp6502", { cols: 40 }).cols, createTerminal("rp6502:cols=40").cols]).toEqual([40, 40]);
});

test("a string is one byte a character", () => {
  const twin = createTerminal();
  twin.write("\x82");
  twin.write(Uint8Array.of(0x82));
  expect(twin.text()).toBe("éé");
});

test("a snapshot keeps the first 64 KiB of the replies, and the callback gets them all", () => {
  const twin = createTerminal();
  let heard = 0;
  twin.onReply = (bytes) => (heard += bytes.length);
  twin.write("\x1b[6n".repeat(20_000));
  expect(heard).toBe(20_000 * "\x1b[1;1R".length);
  expect(twin.snapshot().replies).toHaveLength(2 * 64 * 1024);
});

test("one profile can be given as launch takes it", () => {
  expect(explain("a", { profile: "vtio" })).toEqual(explain("a", { profiles: ["vtio"] }));
});

test("twins share nothing", () => {
  const [one, other] = [createTerminal(), createTerminal()];
  const before = other.snapshot();
  one.write("\x1b]4;7;#123456\x07\x1b]11;#654321\x07text");
  expect(other.snapshot()).toEqual(before);
  expect(createTerminal().snapshot()).toEqual(before);
});

test.each([
  [() => createTerminal("c64"), /no profile "c64"\. The profiles are rp6502,/],
  [() => createTerminal("rp6502", { columns: 40 }), /Its options are cols, rows, codepage and firmware/],
  [() => createTerminal().write("→"), /"→" is no byte/],
  [() => createTerminal().write(5), /Uint8Array or a string/],
  [() => createTerminal().cell(80, 0), /no cell 80, 0/],
  [() => createTerminal().press("Hyper"), /no key "Hyper"/],
  [() => createConsole("vtio"), /vtio has no console/],
  [() => createConsole("rp6502", { echo: true }), /no option "echo"/],
  [() => diff("a", { compare: "pixels" }), /It takes text, style or exact/],
  [() => check("a", { newline: "crlf" }), /It takes device, raw, lf or cr/],
  [() => explain("a", { profiles: [] }), /profiles is empty/],
  [() => diff("a", { scrolback: true }), /diff has no option "scrolback"\. Its options are .* scrollback/],
  [() => explain("a", { strict: true }), /explain has no option "strict"/],
  [() => diff("a", ["rp6502", "vtio"]), /options as an object/],
  [() => check("a", "libterm"), /options as an object/],
  [() => check("a", null), /options as an object/],
  [() => check("a", { profiles: "libterm" }), /profiles must be an array/],
  [() => check("a", { ignore: "leaks" }), /ignore must be an array/],
  [() => check("a", { profile: "vtio", profiles: ["libterm"] }), /not both/],
])("%s throws an error that names the cure", (misuse, message) => {
  expect(misuse).toThrow(TermtwinError);
  expect(misuse).toThrow(message);
});

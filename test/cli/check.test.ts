import { expect, test } from "vitest";
import { check } from "../../src/index.js";
import { termtwin } from "../support/cli.js";

const onLibterm = (input, ...args) => termtwin(["check", "-p", "libterm", "-e", input, ...args]);

test("plain text passes on all three", async () => {
  expect(await termtwin(["check", "--", "echo", "hello"])).toEqual({
    status: 0,
    stdout: "rp6502: no findings\nlibterm: no findings\nvtio: no findings\n",
    stderr: "",
  });
});

test("an error fails, and is listed with its count, its offsets and the cure", async () => {
  const { status, stdout } = await onLibterm("abc\\e[5Gd\\e[5Ge");
  expect(status).toBe(1);
  expect(stdout.split("\n")).toEqual([
    "libterm: 1 error, 0 notes",
    "  error  ignored     CSI 5 G  2 times, at bytes 3, 8",
    expect.stringMatching(/^ {9}CHA .* is ignored\. Send /),
    "",
  ]);
});

test("a note fails only under --strict", async () => {
  expect(await onLibterm("\\e[?2004h")).toMatchObject({ status: 0, stdout: expect.stringContaining("1 note") });
  expect((await onLibterm("\\e[?2004h", "--strict")).status).toBe(1);
});

test.each([
  [["--ignore", "CSI 5 G"], ["unanswered"]],
  [["--ignore", "cha,unanswered"], []],
  [["--ignore", "ignored", "--ignore", "CSI 6 n"], []],
])("%j leaves %j", async (args, kinds) => {
  const { status, stdout } = await onLibterm("abc\\e[5Gd\\e[6n", "--format", "json", ...args);
  expect([status, JSON.parse(stdout).findings.map(({ kind }) => kind)]).toEqual([kinds.length, kinds]);
});

test("an --ignore that may be misspelt brings a hint, unless there is nothing left to silence", async () => {
  const { stderr } = await onLibterm("\\e[5Gd\\e[6n", "--ignore", "ignord,leaks,CPR");
  expect(stderr).toMatch(/^termtwin: --ignore "ignord" matches no finding\..*\n$/);
  expect((await onLibterm("plain", "--ignore", "CHA")).stderr).toBe("");
});

test("a profile that is named twice is checked once", async () => {
  expect((await onLibterm("\\e[5Gd", "-p", "libterm")).stdout).toMatch(/^libterm: 1 error,/);
});

test("the JSON is the library's report", async () => {
  const input = "abc\x1b[5Gd\x1b]0;title\x07";
  expect(JSON.parse((await termtwin(["check", "--format", "json"], { input })).stdout)).toEqual(check(input));
});

test("each profile is checked on its own run of a command", async () => {
  const program = 'if [ "$TERMTWIN_PROFILE" = vtio ]; then printf "\\014"; else printf "\\033[2J\\033[H"; fi';
  expect((await termtwin(["check", "--", "sh", "-c", program])).status).toBe(0);
});

test("colour is for a terminal, or for whoever asks", async () => {
  expect((await onLibterm("\\e[5Gd", "--format", "ansi")).stdout).toContain("\x1b[31merror");
});

test.each([
  [["-p", "xterm"], /xterm has no table of sequences/],
  [["--format", "svg"], /text, ansi or json/],
])("%j is trouble", async (args, message) => {
  const result = await termtwin(["check", "-e", "a", ...args]);
  expect(result).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});

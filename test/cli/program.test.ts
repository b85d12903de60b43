import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { COMMANDS } from "../../src/cli/command-list.js";
import { ROOT, scratch, termtwin } from "../support/cli.js";

test("--version gives the package's version", async () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  expect(await termtwin(["--version"])).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
});

test("--help lists every command", async () => {
  const { status, stdout } = await termtwin(["--help"]);
  expect(status).toBe(0);
  for (const { name } of COMMANDS) expect(stdout).toMatch(new RegExp(`^  ${name} `, "m"));
});

test.each(COMMANDS.map(({ name }) => name))("the help of %s ends with examples", async (name) => {
  const { status, stdout } = await termtwin([name, "--help"]);
  expect(status).toBe(0);
  expect(stdout).toMatch(new RegExp(`^Usage: termtwin ${name} [^]*\nExamples:\n(  termtwin .*\n)+$`));
});

test("with no command and no terminal, it renders", async () => {
  expect((await termtwin([], { input: "one\ntwo" })).stdout).toBe("one\ntwo\n");
});

test("options may come before the command's name", async () => {
  const { status } = await termtwin(["-q", "-p", "rp6502,libterm", "diff", "-e", "A\\tB"]);
  expect(status).toBe(1);
});

test("an option's value is never taken for a command's name", async () => {
  expect((await termtwin(["-e", "diff"])).stdout).toBe("diff\n");
});

test("a file may have a bare word for its name", async () => {
  expect((await termtwin(["notes"], { cwd: scratch({ notes: "hello" }) })).stdout).toBe("hello\n");
});

test("a profile's name may be in capitals", async () => {
  expect((await termtwin(["render", "-p", "RP6502", "-e", "hi"])).stdout).toBe("hi\n");
});

describe("bad input gets one line with the cause and the cure, and status 2", () => {
  test.each([
    ["render -p nope -e hi", /no profile "nope"\. The profiles are rp6502, libterm, vtio, vtj1, picoterm/],
    ["render -p rp6502:columns=40 -e hi", /no option "columns"\. Its options are cols, rows, codepage and firmware\./],
    ["render -p rp6502:cols=41 -e hi", /cols cannot be "41"\. It takes 80 or 40\./],
    ["render -p rp6502:40 -e hi", /Write each as NAME=VALUE/],
    ["render missing.bin", /Cannot read missing\.bin: there is no such file/],
    ["render docs", /docs: it is a folder/],
    ["render -x 1g", /hex/],
    ["render -e hi -x 41", /more than one source/],
    ["render --frmat json", /Did you mean --format/],
    ["render --format png -e hi", /--format: "png" .* It takes text, ansi, json, html or svg\./],
    ["render -e hi -o screen.png", /no \.png files\. Its pictures are \.svg and \.html\./],
    ["check -e hi -o report.svg", /writes no svg\. Its formats are text, ansi and json\./],
    ["render -e hi -o missing/screen.txt", /Cannot write missing\/screen\.txt/],
    ["render -e hi --timeout soon", /--timeout: /],
    ["rendr -e hi", /no command or file "rendr"\. The commands are view, render,/],
    ["ls -l", /To run a program, put -- before it\./],
    ["render --", /no command after --/],
    ["terminfo", /Missing required argument 'name'/],
  ])("%s", async (line, message) => {
    const { status, stdout, stderr } = await termtwin(line.split(" "));
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toMatch(/^termtwin: .*\n$/);
    expect(stderr).toMatch(message);
  });

  test("what it quotes cannot command the terminal", async () => {
    const { stderr } = await termtwin(["render", "-p", "\x1b]0;title\x07", "-e", "hi"]);
    expect(stderr).toContain('"\\x1b]0;title\\x07"');
  });

  test("a misspelt option does not give its value away", async () => {
    const { stderr } = await termtwin(["render", "--paskey=secret"]);
    expect(stderr).toContain("--paskey");
    expect(stderr).not.toContain("secret");
  });
});

import { execFileSync } from "node:child_process";
import { open } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratch, start, termtwin } from "../../support/cli.js";

test("a file, a pipe, -e and -x give the same screen", async () => {
  const cwd = scratch({ file: "a\x1b[3Cb" });
  const results = await Promise.all([
    termtwin(["render", "file"], { cwd }),
    termtwin(["render"], { input: "a\x1b[3Cb" }),
    termtwin(["render", "-e", "a\\e[3Cb"]),
    termtwin(["render", "-x", "61 1b5b3343 62"]),
  ]);
  expect(results).toEqual(Array(4).fill({ status: 0, stdout: "a   b\n", stderr: "" }));
});

test.each([
  [["absent"], "Cannot read absent: there is no such file or folder. Check the path."],
  [["."], "Cannot read .: it is a folder. Name a file."],
  [
    ["--input-format", "hex", "--", "true"],
    "--input-format is for a file or a pipe. Pipe the output in, or leave the option out.",
  ],
  [["-x", "1b 5"], '-x: "5" is not hex. Write two digits a byte, as in 1b 5b, 1B5B, 0x1b or $1B.'],
])("render %j is one line and status 2", async (args, message) => {
  expect(await termtwin(["render", ...args])).toEqual({ status: 2, stdout: "", stderr: `termtwin: ${message}\n` });
});

test("PowerShell's UTF-16 is turned into the code page, and what that lacks is named", async () => {
  const { stdout, stderr } = await termtwin(["render"], { input: Buffer.from("\ufeff╔é€\r\n", "utf16le") });
  expect(stdout).toBe("╔é?\n");
  expect(stderr).toMatch(/saved as UTF-16.*\n.*rp6502 has no "€" \(U\+20AC\)/);
});

test("a pipe that stays open shows what could have begun a header", async () => {
  const { child, done } = start(["render", "--until", "Script"], { input: "open" });
  child.stdin.write("Script");
  expect(await done).toMatchObject({ status: 0, stdout: "Script\n" });
});

test("a named pipe that stays open can be given up", async () => {
  const path = join(scratch(), "fifo");
  execFileSync("mkfifo", [path]);
  const { done } = start(["render", "--until", "Ready", path]);
  const writer = await open(path, "w");
  await writer.write("Ready");
  expect(await done).toMatchObject({ status: 0, stdout: "Ready\n" });
  await writer.close();
});

test("so can one that never gets a writer", async () => {
  const path = join(scratch(), "fifo");
  execFileSync("mkfifo", [path]);
  expect(await termtwin(["render", "--timeout", "50ms", path])).toMatchObject({ status: 0, stderr: "" });
});

import { expect, test } from "vitest";
import { start, termtwin } from "../support/cli.js";
import { printed } from "../support/waiting.js";

test("unmarked UTF-8 stays as it is, with a hint, however late it comes", async () => {
  const { stdout, stderr } = await termtwin(["render"], { input: `${"text\r\n".repeat(30_000)}é` });
  expect(stdout).toMatch(/\n├⌐\n$/);
  expect(stderr).toMatch(/^termtwin: This looks like UTF-8.*--encoding utf8\.\n$/);
});

test("a pipe that stays open gets each hint once, when its cause comes", async () => {
  const run = start(["render", "-p", "vtj1"], { input: "open" });
  run.child.stdin.write("é");
  await printed(run, "stderr", /UTF-8/);
  run.child.stdin.write("one\ntwo\n");
  await printed(run, "stderr", /staircase/);
  run.child.stdin.end("é\nthree\n");
  expect((await run.done).stderr.match(/UTF-8|staircase/g)).toEqual(["UTF-8", "staircase"]);
});

test.each([[["-q"]], [["--input-format", "raw"]], [["--", "printf", "é\\rtwo\\rthree"]]])(
  "render %j gives no hint",
  async (args) => {
    const input = args[0] === "--" ? undefined : "é\rtwo\rthree";
    expect(await termtwin(["render", ...args], { input })).toEqual({ status: 0, stdout: "three\n", stderr: "" });
  },
);

import { spawn } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const PROGRAM = join(ROOT, "bin/termtwin.cjs");

/** The environment without what would change termtwin's output from one machine to the next. */
export function plainEnvironment(extra = {}) {
  const unwanted = /^(NO_COLOR|FORCE_COLOR|COLORTERM|LESS.*|TERMTWIN_.*|NODE_EXTRA_CA_CERTS)$/;
  return { ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !unwanted.test(name))), ...extra };
}

/** Starts the built program. Without `input` its standard input is /dev/null; with `input: "open"` it is a pipe left open. */
export function start(args, { input, env, cwd = ROOT } = {}) {
  const stdio = [input === undefined ? "ignore" : "pipe", "pipe", "pipe"];
  const child = spawn(process.execPath, [PROGRAM, ...args], { stdio, cwd, env: plainEnvironment(env) });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].setEncoding("utf8").on("data", (text) => (output[name] += text));
  // The program may well end before it has read everything.
  child.stdin?.on("error", () => {});
  if (input !== undefined && input !== "open") child.stdin.end(input);
  onTestFinished(() => void child.kill("SIGTERM"));
  const done = new Promise((resolve) =>
    child.on("close", (status, signal) => resolve({ status: status ?? signal, ...output })),
  );
  return { child, output, done };
}

/** Runs the built program to its end: { status, stdout, stderr }. */
export function termtwin(args, options) {
  return start(args, options).done;
}

/** A folder that goes when the test ends, holding these files. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "termtwin-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

import { existsSync, readFileSync } from "node:fs";
import { onTestFinished } from "vitest";
import { launch } from "../../src/index.js";

/** For a wait that is meant to succeed, however busy the machine. */
export const PATIENTLY = { timeout: 100_000 };

/** Launches a shell script, which is ended with the test. */
export async function launchShell(script, options = {}) {
  const app = await launch({ command: ["sh", "-c", script], ...options });
  onTestFinished(() => app.close());
  return app;
}

/** The screen that a shell script leaves. */
export async function screenOf(script, options) {
  const app = await launchShell(script, options);
  await app.waitForExit(PATIENTLY);
  return app.text();
}

/** A process that has died, but has not been waited for, does not count. */
export function isAlive(pid) {
  try {
    process.kill(Number(pid), 0);
    return !existsSync("/proc/self") || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "latin1"));
  } catch {
    return false;
  }
}

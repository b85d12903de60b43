import { existsSync, readFileSync } from "node:fs";
import { onTestFinished } from "vitest";
import { launch } from "../../src/index.js";

/** For a wait that is meant to succeed, however busy the machine. */
export const PATIENTLY = { timeout: 100_000 };

/** An app that is closed when the test ends. */
export async function launched(options) {
  const app = await launch(options);
  onTestFinished(() => app.close());
  return app;
}

export function launchShell(script, options = {}) {
  return launched({ command: ["sh", "-c", script], ...options });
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

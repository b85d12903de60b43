// What check and diff cost beside render, as whole processes on a file, and how that grows with the input.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { printRow, PROGRAM, timeInTurns, verdictOf } from "./support.js";
import { workload, WORKLOADS } from "./workloads.js";

const MEGABYTES = 20;
const ROUNDS = 3;
const TARGETS = { check: 5, diff: 10 };
const COMMANDS = ["render", "check", "diff"];

function timesFor(name, megabytes, path) {
  writeFileSync(path, workload(name, megabytes * 1e6));
  return timeInTurns(
    COMMANDS.map((command) => [PROGRAM, command, "-q", "-p", "rp6502,libterm,vtio", path]),
    ROUNDS,
  );
}

export async function benchAnalysis() {
  const folder = mkdtempSync(join(tmpdir(), "termtwin-bench-"));
  console.log(`${MEGABYTES} MB on rp6502, libterm and vtio, in ms. Medians of ${ROUNDS} runs.`);
  console.log("Growth is the time against that of a tenth of the input, the start of the process included.");
  const widths = [8, 14];
  const targets = Object.entries(TARGETS).map(([command, most]) => `${command} ${most}x`);
  printRow("", [...COMMANDS, "check growth", "diff growth", ...targets], widths);
  try {
    const verdicts = WORKLOADS.flatMap((name) => {
      const tenth = timesFor(name, MEGABYTES / 10, join(folder, name));
      const [render, check, diff] = timesFor(name, MEGABYTES, join(folder, name));
      const met = [check / render <= TARGETS.check, diff / render <= TARGETS.diff];
      const beside = (time) => `${Math.round(time)} = ${(time / render).toFixed(1)}x`;
      const growth = [check / tenth[1], diff / tenth[2]].map((ratio) => `${ratio.toFixed(1)}x`);
      printRow(name, [Math.round(render), beside(check), beside(diff), ...growth, ...met.map(verdictOf)], widths);
      return met;
    });
    return verdicts.every(Boolean);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

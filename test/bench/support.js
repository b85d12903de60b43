import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const PROGRAM = fileURLToPath(new URL("../../bin/termtwin.cjs", import.meta.url));

/** NODE_EXTRA_CA_CERTS slows the start of every Node, which would flatter each ratio. */
export const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export const median = (values) => values.toSorted((one, other) => one - other)[values.length >> 1];

export const verdictOf = (met) => (met ? "met" : "missed");

/** The milliseconds that Node takes with these arguments, from its start to its exit. */
export function timeProcess(args) {
  const start = process.hrtime.bigint();
  const { status, stderr } = spawnSync(process.execPath, args, {
    env: ENVIRONMENT,
    stdio: ["ignore", "ignore", "pipe"],
  });
  // Status 1 is a result: the screens differ.
  if (status !== 0 && status !== 1) throw new Error(`${args.join(" ")} failed: ${stderr}`);
  return Number(process.hrtime.bigint() - start) / 1e6;
}

/** The median time of each list of arguments. They take turns, so that none has the machine at a better moment. */
export function timeInTurns(commands, rounds) {
  const times = Array.from({ length: rounds }, () => commands.map(timeProcess));
  return commands.map((_, index) => median(times.map((round) => round[index])));
}

export function printRow(first, cells, widths) {
  console.log(first.padEnd(widths[0]) + cells.map((cell) => String(cell).padStart(widths[1])).join(""));
}

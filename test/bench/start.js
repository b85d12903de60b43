// The whole process for the smallest job, against a Node that does nothing.
import { PROGRAM, timeInTurns, verdictOf } from "./support.js";

const ROUNDS = 61;
const TARGET = 2.5;

export async function benchStart() {
  const [bare, ours] = timeInTurns(
    [
      ["-e", "0"],
      [PROGRAM, "render", "-e", "hi"],
    ],
    ROUNDS,
  );
  const ratio = ours / bare;
  console.log(`termtwin render -e hi / node -e 0, in ms. Medians of ${ROUNDS} runs.`);
  console.log(
    `${ours.toFixed(1)} / ${bare.toFixed(1)} = ${ratio.toFixed(2)}; ${TARGET}x at most: ${verdictOf(ratio <= TARGET)}`,
  );
  return ratio <= TARGET;
}

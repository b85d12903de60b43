// npm run fuzz [-- RUNS]: the property tests, for longer and from a fresh seed.
import { startVitest } from "vitest/node";

process.env.FUZZ_RUNS = process.argv[2] ?? "2000";
if (!/^[1-9]\d*$/.test(process.env.FUZZ_RUNS)) {
  console.error("Give the number of runs for each property, as in: npm run fuzz -- 5000");
  process.exit(2);
}
const vitest = await startVitest("test", [".properties.test."], { run: true, testTimeout: 0 });
await vitest.close();

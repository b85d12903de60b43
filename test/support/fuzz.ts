const runs = Number(process.env.FUZZ_RUNS);

/** For `fc.assert`. Seeded and quick, unless FUZZ_RUNS asks for a long run from a fresh seed, which a failure prints. */
export const FUZZ = runs > 0 ? { numRuns: runs } : { numRuns: 40, seed: 6502 };

import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { PROFILES } from "../profiles/index.js";
import { createTerminal } from "../src/index.js";
import { comparable, readRecordings } from "./support/recordings.js";

const recorded = PROFILES.map(({ name }) => name).filter((name) =>
  existsSync(new URL(`recordings/${name}`, import.meta.url)),
);

function replay({ profile, options, input }, pieceLength) {
  const bytes = Buffer.from(input, "base64");
  const twin = createTerminal(profile, options);
  for (let at = 0, piece = 0; at < bytes.length; piece++) twin.write(bytes.subarray(at, (at += pieceLength(piece))));
  return twin.snapshot();
}

describe.each(recorded)("%s shows what its firmware showed", (profile) => {
  test.each(["probes", "random", "programs"])("for the %s, whole and in pieces", (set) => {
    const recordings = readRecordings(profile, set);
    expect(recordings).not.toEqual([]);
    for (const recording of recordings) {
      const expected = comparable(recording.expect);
      expect(
        comparable(
          replay(recording, () => Infinity),
          expected,
        ),
        recording.id,
      ).toEqual(expected);
      expect(
        comparable(
          replay(recording, (piece) => 1 + (piece % 3)),
          expected,
        ),
        `${recording.id} in pieces`,
      ).toEqual(expected);
    }
  });
});

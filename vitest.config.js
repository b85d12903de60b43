import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts", "examples/**/*.test.js"],
    // Only a net under a hang: tests wait for events, and a busy machine must not fail them.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});

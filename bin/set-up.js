// Lets `npm start` and `npm test` work in a fresh clone: installs what is missing, then builds.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

const installed = existsSync(new URL("../node_modules/typescript", import.meta.url));
// Installing runs the `prepare` script, which builds.
const command = installed ? "npm run --silent build" : "npm ci --include=dev";
process.exitCode = spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] }).status ?? 1;

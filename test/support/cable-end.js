// The far end of a pseudo-terminal, as standard input and output. It is a process of its own so that nothing else
// inherits that end, and its exit is a hang-up.
import { writeSync } from "node:fs";
import { createRequire } from "node:module";
import { setTimeout as sleep } from "node:timers/promises";
import { ReadStream } from "node:tty";

const require = createRequire(createRequire(import.meta.url).resolve("@lydell/node-pty"));
const { master, pty } = require(`@lydell/node-pty-${process.platform}-${process.arch}/pty.node`).open(80, 24);

const heard = new ReadStream(master).on("data", (bytes) => process.stdout.write(bytes));
process.on("message", (method) => {
  heard[method]();
  process.send("done");
});
process.send(pty);

for await (const bytes of process.stdin) {
  for (let at = 0; at < bytes.length;) {
    try {
      at += writeSync(master, bytes, at);
    } catch {
      await sleep(1);
    }
  }
}
process.exit();

import { execFileSync, fork } from "node:child_process";
import { once } from "node:events";
import { closeSync, constants, openSync } from "node:fs";
import { Duplex } from "node:stream";
import { onTestFinished } from "vitest";
import { peerOf } from "./sockets.js";
import { eventually } from "./waiting.js";

/** A board behind a pseudo-terminal that stands in for a serial port. It is a peer, as one on a socket is. */
export async function plugIn() {
  const child = fork(new URL("cable-end.js", import.meta.url), { silent: true, execArgv: [] });
  onTestFinished(() => void child.kill());
  const [path] = await once(child, "message");

  /** As `stty -a` tells them. */
  function settings() {
    const port = openSync(path, constants.O_RDONLY | constants.O_NOCTTY | constants.O_NONBLOCK);
    try {
      return execFileSync("stty", ["-a"], { stdio: [port], encoding: "utf8" }).split(/[\s;]+/);
    } finally {
      closeSync(port);
    }
  }

  return Object.assign(peerOf(Duplex.from({ readable: child.stdout, writable: child.stdin })), {
    path,
    settings,
    /** Bytes that are sent before the port is open are lost, and its speed is the last thing to be set. */
    opened: (baud = 115200) => eventually(() => settings().includes(String(baud))),
    /** Stops or starts taking bytes. */
    reading: (on) => child.send(on ? "resume" : "pause") && once(child, "message"),
    unplug: () => child.kill() && once(child, "exit"),
  });
}

import { readdirSync, readFileSync } from "node:fs";

export interface Member {
  pid: number;
  /** Running, or waiting for the disk. */
  busy: boolean;
}

/** The living processes of a session, which takes in background jobs. Empty where there is no /proc. */
export function sessionMembers(leader: number): Member[] {
  const read = <Result>(action: () => Result[]): Result[] => {
    try {
      return action();
    } catch {
      return [];
    }
  };
  const pids = read(() => readdirSync("/proc")).filter((name) => /^\d+$/.test(name));
  return pids.flatMap((pid) =>
    read(() => {
      const status = readFileSync(`/proc/${pid}/stat`, "latin1");
      const [state, , , session] = status.slice(status.lastIndexOf(")") + 2).split(" ");
      return Number(session) === leader && state !== "Z"
        ? [{ pid: Number(pid), busy: state === "R" || state === "D" }]
        : [];
    }),
  );
}

export function signalSession(leader: number, signal: NodeJS.Signals): void {
  for (const target of [-leader, ...sessionMembers(leader).map(({ pid }) => pid)]) {
    try {
      process.kill(target, signal);
    } catch {
      // It has gone by itself.
    }
  }
}

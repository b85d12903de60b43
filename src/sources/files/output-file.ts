import { chmodSync, closeSync, openSync, realpathSync, renameSync, rmSync, statSync, writeSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { cannot, codeOf } from "../system-error.js";

const NAP = new Int32Array(new SharedArrayBuffer(4));

/** Writes all of it before it returns, so that a slow reader holds us back and memory stays flat. */
export function writeFully(descriptor: number, data: Uint8Array | string): void {
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  for (let at = 0; at < bytes.length;) {
    try {
      at += writeSync(descriptor, bytes, at);
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(NAP, 0, 0, 2);
    }
  }
}

/**
 * A file that is written beside its place and moved there by `commit`, so that trouble leaves an earlier file intact.
 * Writing can go on after that. A device or a pipe is written directly.
 */
export class OutputFile {
  private readonly descriptor: number;
  private readonly target: string;
  private draft: string | undefined = undefined;

  constructor(private readonly path: string) {
    try {
      const earlier = statSync(path, { throwIfNoEntry: false });
      this.target = earlier?.isFile() ? realpathSync(path) : path;
      // Moving a file into place would pass over the earlier one's protection.
      if (earlier?.isFile()) closeSync(openSync(path, "r+"));
      if (!earlier || earlier.isFile())
        this.draft = join(dirname(this.target), `.${basename(this.target)}.${process.pid}.tmp`);
      this.descriptor = openSync(this.draft ?? path, this.draft ? "wx" : "w");
      if (earlier && this.draft) chmodSync(this.draft, earlier.mode);
    } catch (error) {
      throw cannot(`write ${path}`, error);
    }
    process.once("exit", this.discard);
  }

  write(data: Uint8Array | string): void {
    this.attempt(() => writeFully(this.descriptor, data));
  }

  commit(): void {
    const { draft } = this;
    if (draft !== undefined) this.attempt(() => renameSync(draft, this.target));
    this.draft = undefined;
  }

  close(): void {
    this.attempt(() => closeSync(this.descriptor));
    this.commit();
    process.off("exit", this.discard);
  }

  private readonly discard = (): void => {
    if (this.draft !== undefined) rmSync(this.draft, { force: true });
  };

  private attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.discard();
      throw cannot(`write ${this.path}`, error);
    }
  }
}

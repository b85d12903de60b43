import type { Twin } from "../../core/twin.js";
import { castEvent, castHeader } from "./cast.js";
import { OutputFile } from "./output-file.js";

/** Keeps bytes as they arrive: as they are, or under a name that ends in .cast, as an asciicast with their times. */
export class Capture {
  readonly timed: boolean;
  private readonly file: OutputFile;
  private readonly start = performance.now();

  constructor(
    readonly path: string,
    { cols, rows, profile }: Twin,
  ) {
    this.timed = /\.cast$/i.test(path);
    this.file = new OutputFile(path);
    if (this.timed) this.file.write(castHeader(cols, rows, profile.term ?? profile.name));
  }

  /** An earlier file gives way only once there is something to put in its place. */
  write(bytes: Uint8Array): void {
    this.file.write(this.timed ? castEvent({ time: performance.now() - this.start, bytes }) : bytes);
    this.file.commit();
  }

  close(): void {
    this.file.close();
  }
}

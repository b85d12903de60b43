const HIGH_WATER = 256 * 1024;

interface Valve {
  pause(): unknown;
  resume(): unknown;
}

/** Turns bytes that are pushed into chunks that are pulled, and shuts the valve while too many wait. */
export class Channel implements AsyncIterable<Uint8Array> {
  private chunks: Uint8Array[] = [];
  private waiting = 0;
  private ending: { error?: Error } | undefined = undefined;
  private wake: (() => void) | undefined = undefined;

  constructor(private readonly valve: Valve) {}

  push(bytes: Uint8Array): void {
    if (this.ending || bytes.length === 0) return;
    this.chunks.push(bytes);
    this.waiting += bytes.length;
    if (this.waiting > HIGH_WATER) this.valve.pause();
    this.wake?.();
  }

  /** What was pushed before is still delivered. Only the first ending counts. */
  end(error?: Error): void {
    this.ending ??= { error };
    this.wake?.();
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array> {
    while (this.chunks.length > 0 || !this.ending) {
      if (this.chunks.length === 0) {
        await new Promise<void>((resolve) => (this.wake = resolve));
        continue;
      }
      const bytes = Buffer.concat(this.chunks);
      if (this.waiting > HIGH_WATER && !this.ending) this.valve.resume();
      this.chunks = [];
      this.waiting = 0;
      yield bytes;
    }
    if (this.ending.error) throw this.ending.error;
  }
}

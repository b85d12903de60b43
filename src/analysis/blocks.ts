export const BLOCK_BYTES = 64 * 1024;

/** Cuts a stream anew into blocks of one length, so that nothing in a report can depend on how it arrived. */
export class Blocks {
  private block = new Uint8Array(BLOCK_BYTES);
  private length = 0;

  /** `take` may keep a block. */
  constructor(private readonly take: (block: Uint8Array) => void) {}

  write(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length;) {
      const part = bytes.subarray(at, at + BLOCK_BYTES - this.length);
      this.block.set(part, this.length);
      this.length += part.length;
      at += part.length;
      if (this.length === BLOCK_BYTES) this.flush();
    }
  }

  flush(): void {
    const { block, length } = this;
    if (length === 0) return;
    this.block = new Uint8Array(BLOCK_BYTES);
    this.length = 0;
    this.take(block.subarray(0, length));
  }
}

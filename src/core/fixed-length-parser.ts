import { SPACE } from "./bytes.js";
import type { Device, Parser } from "./device.js";
import { type GlyphMap, glyphMap, NOT_TEXT } from "./glyph-map.js";
import type { Sequence } from "./sequence.js";
import type { Branch } from "./table.js";

export interface TextDevice extends Device {
  /** Prints at least the byte at `at`, and none that the parser's `text` leaves out. Returns where it stopped. */
  printText(bytes: Uint8Array, at: number, end: number): number;
}

/**
 * The parser of a device whose table says it all: a code chooses a row, and one byte follows for each of the row's
 * `parameters`. Inside a sequence every byte is data. A byte that continues no code ends the sequence and is lost.
 */
export class FixedLengthParser implements Parser {
  /** The bytes from 0x20 up that start no code, each as its own glyph. */
  readonly text: GlyphMap;
  /** The row whose parameters have not all arrived. Those that have are in the device's `params`. */
  waiting: Sequence | undefined = undefined;
  /** Where the next byte is looked up, while a code is incomplete. */
  protected branch: Branch | undefined = undefined;

  constructor(protected readonly device: TextDevice) {
    const { rows, next } = device.table.root;
    this.text = glyphMap((byte) => (byte < SPACE || rows[byte] || next[byte] ? NOT_TEXT : byte));
  }

  get idle(): boolean {
    return this.branch === undefined && this.waiting === undefined;
  }

  step(bytes: Uint8Array, at: number, end: number): number {
    const { device } = this;
    if (this.idle) {
      if (this.text[bytes[at]] !== NOT_TEXT) return device.printText(bytes, at, end);
      device.params.clear();
      this.branch = device.table.root;
    }
    while (at < end && this.branch !== undefined) this.readCode(this.branch, bytes[at++]);
    return this.waiting === undefined ? at : this.readParameters(this.waiting, bytes, at, end);
  }

  protected readCode(branch: Branch, byte: number): void {
    const row = branch.rows[byte];
    this.branch = row === undefined ? branch.next[byte] : undefined;
    if (row?.parameters !== undefined) this.waiting = row;
    else if (this.branch === undefined) this.device.run(row);
  }

  private readParameters(row: Sequence, bytes: Uint8Array, at: number, end: number): number {
    const { params } = this.device;
    const count = row.parameters?.length ?? 0;
    while (params.length < count) {
      if (at === end) return at;
      params.push(bytes[at++]);
    }
    this.waiting = undefined;
    this.device.run(row);
    return at;
  }
}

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
  private branch: Branch | undefined = undefined;

  constructor(protected readonly device: TextDevice) {
    const { rows, next } = device.table.root;
    this.text = glyphMap((byte) => (byte < SPACE || rows[byte] || next[byte] ? NOT_TEXT : byte));
  }

  get idle(): boolean {
    return this.branch === undefined && this.waiting === undefined;
  }

  step(bytes: Uint8Array, at: number, end: number): number {
    const { device, waiting, branch } = this;
    if (waiting === undefined && branch === undefined) {
      if (this.text[bytes[at]] !== NOT_TEXT) return device.printText(bytes, at, end);
      device.params.clear();
    }
    this.waiting = this.branch = undefined;
    if (waiting !== undefined) return this.readParameters(waiting, bytes, at, end);
    return this.readCode(branch ?? device.table.root, bytes, at, end);
  }

  private readCode(branch: Branch, bytes: Uint8Array, at: number, end: number): number {
    while (at < end) {
      const byte = bytes[at++];
      const row = branch.rows[byte];
      if (row !== undefined) return this.readParameters(row, bytes, at, end);
      const next = branch.next[byte];
      if (next === undefined) {
        this.device.run(undefined);
        return at;
      }
      branch = next;
    }
    this.branch = branch;
    return at;
  }

  private readParameters(row: Sequence, bytes: Uint8Array, at: number, end: number): number {
    const { params } = this.device;
    const count = row.parameters?.length ?? 0;
    while (params.length < count && at < end) params.push(bytes[at++]);
    if (params.length < count) this.waiting = row;
    else this.device.run(row);
    return at;
  }
}

import { FixedLengthParser } from "../../src/core/fixed-length-parser.js";
import type { Sequence } from "../../src/core/sequence.js";
import type { Branch } from "../../src/core/table.js";
import { IGNORED_CONTROLS } from "./controls.js";
import { REVERSE_SWALLOWS } from "./findings.js";

/** Every sequence has a fixed length, but for a redundant Reverse On or Off. */
export class VtioParser extends FixedLengthParser {
  private readonly after1F = this.device.table.after("1F");
  private redundant: Sequence | undefined = undefined;

  /** The driver forgets to end the running sequence, so it reads the next byte as one more that follows 1F. */
  stayOpen(): void {
    this.redundant = this.device.sequence;
    this.branch = this.after1F;
  }

  protected override readCode(branch: Branch, byte: number): void {
    const { device, redundant } = this;
    if (redundant === undefined) return super.readCode(branch, byte);
    this.redundant = this.branch = undefined;
    if (!IGNORED_CONTROLS.includes(byte)) device.report(REVERSE_SWALLOWS);
    const row = branch.rows[byte];
    if (row === undefined) device.sequence = redundant;
    else device.run(row);
  }
}

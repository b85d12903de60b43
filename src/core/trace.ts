import type { Finding } from "./finding.js";
import type { Sequence } from "./sequence.js";
import type { Family } from "./table.js";

/** What a device notes about the piece that it is reading, while somebody traces. It is used again for each piece. */
export class Trace {
  findings: Finding[] = [];
  /** Findings that this piece is to blame for, should a later piece bring them out. */
  suspicions: Finding[] = [];
  /** The family that the piece's numbers chose rows from, and a bit for the place of each number that did. */
  family: Family | undefined = undefined;
  chosen = 0;
  /** Likewise, the numbers that chose no row. */
  skipped = 0;
  reply = "";
  bells = 0;
  scrolled = 0;
  cleared = false;

  /** Notes what the number at this place of a list chose. */
  choose(family: Family, place: number, row: Sequence | undefined): void {
    this.family = family;
    if (row === undefined) this.skipped |= 1 << place;
    else this.chosen |= 1 << place;
  }

  reset(): void {
    if (this.findings.length > 0) this.findings = [];
    if (this.suspicions.length > 0) this.suspicions = [];
    this.family = undefined;
    this.chosen = this.skipped = this.bells = this.scrolled = 0;
    this.reply = "";
    this.cleared = false;
  }
}

import { firstDifferingColumn, NO_ROW, type SeenRow } from "./comparison.js";
import { type Both, both } from "./difference.js";
import type { Watcher } from "./watcher.js";

/** How far one twin may scroll ahead of the other before its oldest row is judged by what the other shows now. */
const MOST_UNSETTLED_ROWS = 10_000;
/** A power of two, above the height of any likely screen. */
const MEMO_SIZE = 256;

export interface Excerpts {
  screens: Both<SeenRow[]>;
  firstRow: number;
}

/**
 * Tells, after every piece, whether two screens are the same. With rows that scrolled off, a "line" counts from the
 * start of the transcript; lines that have left both screens are compared once and dropped.
 */
export class ScreenPair {
  private readonly scrolledOff: Both<SeenRow[]> = [[], []];
  private settled = 0;
  private settledDifference: Excerpts | undefined = undefined;
  /** The line that differed last time, and most likely still does. */
  private witness = 0;
  private versions = -1;
  private verdict = true;
  /** Rows that are known to match, by strip, which stays the same as a row scrolls. */
  private readonly matched: Both<SeenRow[]> = [new Array(MEMO_SIZE).fill(NO_ROW), new Array(MEMO_SIZE).fill(NO_ROW)];

  constructor(private readonly watchers: Both<Watcher>) {}

  /** How many more rows have scrolled off the first screen than off the second. */
  get lead(): number {
    return this.scrolledOff[0].length - this.scrolledOff[1].length;
  }

  scrollOff(side: number, row: SeenRow): void {
    if (this.settledDifference === undefined) this.scrolledOff[side].push(row);
    this.versions = -1;
  }

  /** Starts a new transcript. */
  forgetScrolled(): void {
    this.scrolledOff[0].length = this.scrolledOff[1].length = this.settled = 0;
    this.settledDifference = undefined;
    this.versions = -1;
  }

  /** Drops the lines that have left both screens. */
  settle(): void {
    const [one, other] = this.scrolledOff;
    while ((one.length > 0 && other.length > 0) || Math.abs(this.lead) > MOST_UNSETTLED_ROWS) {
      this.refresh();
      if (this.differs(0)) {
        this.settledDifference = this.excerpts();
        one.length = other.length = 0;
      }
      one.shift();
      other.shift();
      this.settled++;
    }
  }

  same(): boolean {
    if (this.settledDifference !== undefined) return false;
    const versions = this.refresh();
    if (versions !== this.versions) this.verdict = !this.differs(this.witness) && !this.findWitness();
    this.versions = versions;
    return this.verdict;
  }

  /** The lines that are not known to be the same. */
  excerpts(): Excerpts {
    const screens = both(this.watchers, (watcher, side) => [...this.scrolledOff[side], ...watcher.screen()]);
    return this.settledDifference ?? { screens, firstRow: this.settled };
  }

  private refresh(): number {
    const [one, other] = this.watchers;
    one.refresh();
    other.refresh();
    return one.version + other.version;
  }

  private findWitness(): boolean {
    const lines = Math.max(this.height(0), this.height(1));
    for (let line = 0; line < lines; line++) {
      if (!this.differs(line)) continue;
      this.witness = line;
      return true;
    }
    return false;
  }

  private height(side: number): number {
    return this.scrolledOff[side].length + this.watchers[side].twin.device.rows;
  }

  private line(side: number, line: number): SeenRow {
    const scrolled = this.scrolledOff[side];
    if (line < scrolled.length) return scrolled[line];
    return line < this.height(side) ? this.watchers[side].row(line - scrolled.length) : NO_ROW;
  }

  private differs(line: number): boolean {
    const one = this.line(0, line);
    const other = this.line(1, line);
    const slot = (one === NO_ROW ? other : one).strip & (MEMO_SIZE - 1);
    const [ones, others] = this.matched;
    if (ones[slot] === one && others[slot] === other) return false;
    if (firstDifferingColumn(one, other, this.watchers[0].comparison) >= 0) return true;
    ones[slot] = one;
    others[slot] = other;
    return false;
  }
}

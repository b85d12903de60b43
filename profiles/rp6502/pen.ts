/** A colour choice is a palette slot, or one of these. */
export const FIXED = -1;
export const DEFAULT = -2;

export class Pen {
  foreground = DEFAULT;
  background = DEFAULT;
  fixedForeground = 0;
  fixedBackground = 0;
  bold = false;
  faint = false;
  reverse = false;
  conceal = false;
  attributes = 0;
  underlineColor = 0;
  underlineColored = false;
  /** The firmware works these out only at certain moments, so they can be stale after a change of palette. */
  ink = 0;
  paper = 0;

  /** As SGR 0, but for the ink and the paper. */
  reset(): void {
    this.foreground = this.background = DEFAULT;
    this.bold = this.faint = this.reverse = this.conceal = this.underlineColored = false;
    this.attributes = this.underlineColor = 0;
  }

  get shownInk(): number {
    if (this.conceal) return this.shownPaper;
    return this.reverse ? this.paper : this.ink;
  }

  get shownPaper(): number {
    return this.reverse ? this.ink : this.paper;
  }
}

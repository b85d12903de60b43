import type { GlyphMap } from "./glyph-map.js";
import { LINE_SIZES, type LineSize } from "./look.js";

/**
 * A device's video memory. A cell is two 32-bit words whose meaning is the device's own: a code (the glyph, with room
 * for flags above it) and a style. Rows refer to strips of cells through a table, so scrolling moves no cells.
 * A strip ends in a tail of like cells that is stored only once, so erasing to the end of a row writes none either.
 *
 * `height` counts every row in memory. Those from the device's `rows` on are out of sight, and serve as a second
 * screen or as rows below the screen. A range of columns or rows includes `from` and excludes `to`; a scrolling region
 * includes both `top` and `bottom`.
 */
export class Grid {
  /** The strip that each row shows. */
  readonly strips: Int32Array;
  /** The columns in use, at most `stride`. */
  width = 0;
  /** Hears of every change to a strip. */
  onWrite: ((strip: number, from: number, to: number) => void) | undefined = undefined;
  /** Strip `s` has its cells from `s * stride` on. */
  private readonly codes: Int32Array;
  private readonly styles: Int32Array;
  /** For each strip, the column where its tail starts, and the cell that the tail repeats. */
  private readonly tailStarts: Int32Array;
  private readonly tailCodes: Int32Array;
  private readonly tailStyles: Int32Array;
  private readonly sizes: Uint8Array;

  constructor(
    readonly stride: number,
    readonly height: number,
  ) {
    this.width = stride;
    this.strips = Int32Array.from({ length: height }, (_, y) => y);
    this.codes = new Int32Array(stride * height);
    this.styles = new Int32Array(stride * height);
    this.tailStarts = new Int32Array(height);
    this.tailCodes = new Int32Array(height);
    this.tailStyles = new Int32Array(height);
    this.sizes = new Uint8Array(height);
  }

  code(x: number, y: number): number {
    const strip = this.strips[y];
    return x < this.tailStarts[strip] ? this.codes[strip * this.stride + x] : this.tailCodes[strip];
  }

  style(x: number, y: number): number {
    const strip = this.strips[y];
    return x < this.tailStarts[strip] ? this.styles[strip * this.stride + x] : this.tailStyles[strip];
  }

  /** Whether a cell is stored just as its left neighbour is. */
  repeats(x: number, y: number): boolean {
    if (x > this.tailStarts[this.strips[y]]) return true;
    return x > 0 && this.code(x, y) === this.code(x - 1, y) && this.style(x, y) === this.style(x - 1, y);
  }

  size(y: number): LineSize {
    return LINE_SIZES[this.sizes[this.strips[y]]];
  }

  setSize(y: number, size: LineSize): void {
    this.sizes[this.strips[y]] = LINE_SIZES.indexOf(size);
    this.onWrite?.(this.strips[y], 0, 0);
  }

  put(x: number, y: number, code: number, style: number): void {
    const strip = this.strips[y];
    if (this.tailStarts[strip] <= x) this.unroll(strip, x + 1);
    this.codes[strip * this.stride + x] = code;
    this.styles[strip * this.stride + x] = style;
    this.onWrite?.(strip, x, x + 1);
  }

  /** Changes a cell's style and keeps its code. */
  restyle(x: number, y: number, style: number): void {
    if (this.style(x, y) !== style) this.put(x, y, this.code(x, y), style);
  }

  /** The text fast path: stores glyphs until the row, the bytes or the text ends. Returns how many. */
  print(
    x: number,
    y: number,
    bytes: Uint8Array,
    at: number,
    end: number,
    glyphs: GlyphMap,
    flags: number,
    style: number,
  ): number {
    const { codes, styles } = this;
    const strip = this.strips[y];
    const first = strip * this.stride + x;
    const room = Math.min(end - at, this.width - x);
    let count = 0;
    for (; count < room; count++) {
      const glyph = glyphs[bytes[at + count]];
      if (glyph < 0) break;
      codes[first + count] = glyph | flags;
      styles[first + count] = style;
    }
    if (this.tailStarts[strip] < x) this.unroll(strip, x);
    if (this.tailStarts[strip] < x + count) this.tailStarts[strip] = x + count;
    this.onWrite?.(strip, x, x + count);
    return count;
  }

  /** Fills columns of one row. `to` may lie beyond its end. */
  fill(y: number, from: number, to: number, code: number, style: number): void {
    const strip = this.strips[y];
    const last = Math.min(to, this.width);
    if (from >= last) return;
    if (last === this.width) {
      if (this.tailStarts[strip] < from) this.unroll(strip, from);
      this.setTail(strip, from, code, style);
    } else {
      if (this.tailStarts[strip] < last) this.unroll(strip, last);
      this.store(strip, from, last, code, style);
    }
    this.onWrite?.(strip, from, last);
  }

  /** Fills whole rows, and makes them single size. */
  fillRows(from: number, to: number, code: number, style: number): void {
    for (let y = from; y < to; y++) this.renew(this.strips[y], code, style);
  }

  /** Copies `count` cells within a row. */
  copyCells(y: number, from: number, target: number, count: number): void {
    const strip = this.strips[y];
    const start = strip * this.stride;
    if (this.tailStarts[strip] < this.width) this.unroll(strip, this.width);
    this.codes.copyWithin(start + target, start + from, start + from + count);
    this.styles.copyWithin(start + target, start + from, start + from + count);
    this.onWrite?.(strip, target, target + count);
  }

  /** Cells pushed past the end of the row are lost. */
  insertCells(x: number, y: number, count: number, code: number, style: number): void {
    const gap = Math.min(count, this.width - x);
    this.copyCells(y, x, x + gap, this.width - x - gap);
    this.fill(y, x, x + gap, code, style);
  }

  deleteCells(x: number, y: number, count: number, code: number, style: number): void {
    const gap = Math.min(count, this.width - x);
    this.copyCells(y, x + gap, x, this.width - x - gap);
    this.fill(y, this.width - gap, this.width, code, style);
  }

  /** A count beyond the region's height costs no more than its height. */
  scrollUp(top: number, bottom: number, count: number, code: number, style: number): void {
    const { strips } = this;
    for (let left = Math.min(count, bottom - top + 1); left > 0; left--) {
      const recycled = strips[top];
      strips.copyWithin(top, top + 1, bottom + 1);
      strips[bottom] = recycled;
      this.renew(recycled, code, style);
    }
  }

  scrollDown(top: number, bottom: number, count: number, code: number, style: number): void {
    const { strips } = this;
    for (let left = Math.min(count, bottom - top + 1); left > 0; left--) {
      const recycled = strips[bottom];
      strips.copyWithin(top + 1, top, bottom);
      strips[top] = recycled;
      this.renew(recycled, code, style);
    }
  }

  /** Makes a row show a strip, which other rows may show too. */
  setStrip(y: number, strip: number): void {
    this.strips[y] = strip;
    this.onWrite?.(strip, 0, 0);
  }

  /** Exchanges two blocks of rows, as a switch to a second screen does. */
  swapRows(one: number, other: number, count: number): void {
    for (let step = 0; step < count; step++) {
      const strip = this.strips[one + step];
      this.setStrip(one + step, this.strips[other + step]);
      this.setStrip(other + step, strip);
    }
  }

  copyRows(from: number, target: number, count: number): void {
    for (let step = 0; step < count; step++) {
      const source = this.strips[from + step];
      const strip = this.strips[target + step];
      const start = source * this.stride;
      const length = this.tailStarts[source];
      this.codes.copyWithin(strip * this.stride, start, start + length);
      this.styles.copyWithin(strip * this.stride, start, start + length);
      this.setTail(strip, length, this.tailCodes[source], this.tailStyles[source]);
      this.onWrite?.(strip, 0, this.width);
    }
  }

  private renew(strip: number, code: number, style: number): void {
    this.sizes[strip] = 0;
    this.setTail(strip, 0, code, style);
    this.onWrite?.(strip, 0, this.width);
  }

  private setTail(strip: number, start: number, code: number, style: number): void {
    this.tailStarts[strip] = start;
    this.tailCodes[strip] = code;
    this.tailStyles[strip] = style;
  }

  /** Stores the tail's cells one by one, up to a column where the tail then starts. */
  private unroll(strip: number, to: number): void {
    this.store(strip, this.tailStarts[strip], to, this.tailCodes[strip], this.tailStyles[strip]);
    this.tailStarts[strip] = to;
  }

  private store(strip: number, from: number, to: number, code: number, style: number): void {
    const { codes, styles } = this;
    const start = strip * this.stride;
    for (let cell = start + from; cell < start + to; cell++) {
      codes[cell] = code;
      styles[cell] = style;
    }
  }
}

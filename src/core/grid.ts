import type { GlyphMap } from "./glyph-map.js";
import { LINE_SIZES, type LineSize } from "./look.js";

/**
 * A device's video memory. A cell is two 32-bit words whose meaning is the device's own: a code (the glyph, with room
 * for flags above it) and a style. Rows refer to strips of cells through a table, so scrolling moves no cells.
 *
 * `height` counts every row in memory. Those from the device's `rows` on are out of sight, and serve as a second
 * screen or as rows below the screen. A range of columns or rows includes `from` and excludes `to`; a scrolling region
 * includes both `top` and `bottom`.
 */
export class Grid {
  readonly codes: Int32Array;
  readonly styles: Int32Array;
  /** The strip that each row shows. Strip `s` holds the cells from `s * stride` on. */
  readonly strips: Int32Array;
  /** The columns in use, at most `stride`. */
  width: number;
  /** Hears of every change to a strip. */
  onWrite: ((strip: number, from: number, to: number) => void) | undefined = undefined;
  private readonly sizes: Uint8Array;

  constructor(
    readonly stride: number,
    readonly height: number,
  ) {
    this.width = stride;
    this.codes = new Int32Array(stride * height);
    this.styles = new Int32Array(stride * height);
    this.strips = Int32Array.from({ length: height }, (_, y) => y);
    this.sizes = new Uint8Array(height);
  }

  code(x: number, y: number): number {
    return this.codes[this.strips[y] * this.stride + x];
  }

  style(x: number, y: number): number {
    return this.styles[this.strips[y] * this.stride + x];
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
    this.codes[strip * this.stride + x] = code;
    this.styles[strip * this.stride + x] = style;
    this.onWrite?.(strip, x, x + 1);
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
    this.onWrite?.(strip, x, x + count);
    return count;
  }

  /** Fills columns of one row. `to` may lie beyond its end. */
  fill(y: number, from: number, to: number, code: number, style: number): void {
    const { codes, styles } = this;
    const strip = this.strips[y];
    const start = strip * this.stride;
    const last = Math.min(to, this.width);
    for (let cell = start + from; cell < start + last; cell++) {
      codes[cell] = code;
      styles[cell] = style;
    }
    this.onWrite?.(strip, from, last);
  }

  /** Fills whole rows, and makes them single size. */
  fillRows(from: number, to: number, code: number, style: number): void {
    for (let y = from; y < to; y++) {
      this.sizes[this.strips[y]] = 0;
      this.fill(y, 0, this.width, code, style);
    }
  }

  /** Copies `count` cells within a row. */
  copyCells(y: number, from: number, target: number, count: number): void {
    const strip = this.strips[y];
    const start = strip * this.stride;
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
      for (let y = top; y < bottom; y++) strips[y] = strips[y + 1];
      strips[bottom] = recycled;
      this.fillRows(bottom, bottom + 1, code, style);
    }
  }

  scrollDown(top: number, bottom: number, count: number, code: number, style: number): void {
    const { strips } = this;
    for (let left = Math.min(count, bottom - top + 1); left > 0; left--) {
      const recycled = strips[bottom];
      for (let y = bottom; y > top; y--) strips[y] = strips[y - 1];
      strips[top] = recycled;
      this.fillRows(top, top + 1, code, style);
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
      const source = this.strips[from + step] * this.stride;
      const strip = this.strips[target + step];
      this.codes.copyWithin(strip * this.stride, source, source + this.width);
      this.styles.copyWithin(strip * this.stride, source, source + this.width);
      this.onWrite?.(strip, 0, this.width);
    }
  }
}

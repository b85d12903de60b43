import type { Picture } from "../../core/picture.js";
import { PEN_GLYPH, type Twin } from "../../core/twin.js";
import { type Comparison, see, type Seen, type SeenRow } from "./comparison.js";

const CACHE_BITS = 13;
const CLEAN = 0x7fff;

/**
 * Keeps a twin's rows in comparable form, at a cost that follows what changes. A row object never changes, so a row
 * that is the same object as before has the same cells.
 */
export class Watcher {
  /** Grows with every change to the grid. */
  version = 0;
  /** Hears of each write, as the grid tells of it. */
  onWrite: ((strip: number, from: number, to: number) => void) | undefined = undefined;
  private epoch = -1;
  /** By strip: the row as last seen, and the columns written since. */
  private readonly rows: SeenRow[] = [];
  private readonly staleFrom: Int16Array;
  private readonly staleTo: Int16Array;
  private readonly cache = new Array<Seen | undefined>(1 << CACHE_BITS).fill(undefined);
  private readonly cacheKeys = new Int32Array(3 << CACHE_BITS);

  constructor(
    readonly twin: Twin,
    readonly comparison: Comparison,
  ) {
    const { grid } = twin.device;
    const staleFrom = (this.staleFrom = new Int16Array(grid.height));
    const staleTo = (this.staleTo = new Int16Array(grid.height));
    grid.onWrite = (strip, from, to) => {
      if (from < staleFrom[strip]) staleFrom[strip] = from;
      if (to > staleTo[strip]) staleTo[strip] = to;
      this.version++;
      this.onWrite?.(strip, from, to);
    };
  }

  /** To be called after the twin has run, and before `row`. */
  refresh(): void {
    const { device } = this.twin;
    device.refresh?.();
    if (device.epoch === this.epoch) return;
    this.epoch = device.epoch;
    this.staleFrom.fill(0);
    this.staleTo.fill(device.cols);
    this.version++;
  }

  pen(): Seen {
    const { device } = this.twin;
    return this.see(PEN_GLYPH | device.penFlags, device.penStyle);
  }

  row(y: number): SeenRow {
    const strip = this.twin.device.grid.strips[y];
    return this.staleFrom[strip] === CLEAN ? this.rows[strip] : this.readRow(y, strip);
  }

  screen(): SeenRow[] {
    this.refresh();
    return Array.from({ length: this.twin.rows }, (_, y) => this.row(y));
  }

  pictureOf(rows: readonly SeenRow[]): Picture {
    const { cols, ink, paper } = this.twin;
    const shown = rows.map(({ cells, size }) => ({ cells: cells.map(({ look }) => look), size }));
    return { cols: shown[0]?.cells.length || cols, rows: shown, screenRows: rows.length, ink, paper };
  }

  private readRow(y: number, strip: number): SeenRow {
    const { grid, cols } = this.twin.device;
    const from = this.staleFrom[strip];
    const to = Math.min(this.staleTo[strip], cols);
    const cells = from === 0 && to === cols ? new Array<Seen>(cols) : this.rows[strip].cells.slice();
    for (let x = from; x < to; x++) {
      cells[x] = x > from && grid.repeats(x, y) ? cells[x - 1] : this.see(grid.code(x, y), grid.style(x, y));
    }
    this.staleFrom[strip] = CLEAN;
    this.staleTo[strip] = 0;
    return (this.rows[strip] = { cells, size: grid.size(y), strip });
  }

  private see(code: number, style: number): Seen {
    const { cacheKeys: keys, twin } = this;
    const { epoch } = twin.device;
    const slot = Math.imul(Math.imul(style, 0x85ebca6b) + code, 0x9e3779b1) >>> (32 - CACHE_BITS);
    const key = 3 * slot;
    const known = this.cache[slot];
    if (known !== undefined && keys[key] === (code | 0) && keys[key + 1] === (style | 0) && keys[key + 2] === epoch)
      return known;
    keys[key] = code;
    keys[key + 1] = style;
    keys[key + 2] = epoch;
    return (this.cache[slot] = see(twin.look(code, style), twin, this.comparison));
  }
}

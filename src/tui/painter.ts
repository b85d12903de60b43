import type { Cursor } from "../core/look.js";
import { RESET } from "../formats/sgr.js";
import type { Host } from "./host.js";

/** One cell of the host. Its text is a glyph that we chose, never a byte of the stream. */
export interface Spot {
  readonly text: string;
  readonly sgr: string;
}

/** By row, then column. A hole is an empty cell. */
export type Canvas = (Spot | undefined)[][];

export type HostCursor = Pick<Cursor, "x" | "y" | "shape" | "color">;

const EMPTY: Spot = { text: " ", sgr: RESET };
const SHAPE_CODES = { block: 1, underline: 3, bar: 5 };
const DEFAULT_SHAPE = "\x1b[0 q";
const DEFAULT_COLOR = "\x1b]112\x07";
/** Hosts disagree on the width of glyphs beyond the box-drawing and block ones, so the next cell is placed anew. */
const LAST_SURE_GLYPH = "\u259f";

const moveTo = (x: number, y: number): string => `\x1b[${y + 1};${x + 1}H`;

/** Brings the host from one canvas to the next, sending only what has changed. */
export class Painter {
  private shown: Canvas | undefined = undefined;
  private cursor: HostCursor | undefined = undefined;
  private shape = DEFAULT_SHAPE;
  private color = DEFAULT_COLOR;

  constructor(private readonly host: Pick<Host, "write" | "undo">) {}

  /** After a resize, what the host shows is unknown. */
  forget(): void {
    this.shown = undefined;
  }

  /** Returns whether there was anything to send. */
  paint(canvas: Canvas, cursor: HostCursor | undefined): boolean {
    const cells = (this.shown ? "" : `${RESET}\x1b[2J`) + this.changes(canvas);
    if (cells === "" && JSON.stringify(cursor) === JSON.stringify(this.cursor)) return false;
    this.shown = canvas;
    this.cursor = cursor;
    this.host.write(`\x1b[?25l${cells}${cursor ? this.showCursor(cursor) : ""}`);
    return true;
  }

  private changes(canvas: Canvas): string {
    let output = "";
    let sgr = "";
    canvas.forEach((row, y) => {
      const before = this.shown?.[y] ?? [];
      let at = -1;
      for (let x = 0; x < row.length; x++) {
        const spot = row[x] ?? EMPTY;
        const old = before[x] ?? EMPTY;
        // The right half of a wide character is painted with its left.
        if (spot.text === "" || (spot.text === old.text && spot.sgr === old.sgr)) continue;
        output += (at === x ? "" : moveTo(x, y)) + (sgr === spot.sgr ? "" : spot.sgr) + spot.text;
        sgr = spot.sgr;
        at = spot.text.length === 1 && spot.text <= LAST_SURE_GLYPH && row[x + 1]?.text !== "" ? x + 1 : -1;
      }
    });
    return output;
  }

  private showCursor({ x, y, shape, color }: HostCursor): string {
    const wanted = {
      shape: shape ? `\x1b[${SHAPE_CODES[shape]} q` : DEFAULT_SHAPE,
      color: color ? `\x1b]12;${color}\x07` : DEFAULT_COLOR,
    };
    const changes =
      (wanted.shape === this.shape ? "" : wanted.shape) + (wanted.color === this.color ? "" : wanted.color);
    if (shape) this.host.undo.add(DEFAULT_SHAPE);
    if (color) this.host.undo.add(DEFAULT_COLOR);
    Object.assign(this, wanted);
    return `${changes}${moveTo(x, y)}\x1b[?25h`;
  }
}

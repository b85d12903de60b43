import { comparePictures } from "../analysis/diff/comparison.js";
import { type Cursor, isBlank, type Look, sameStyle } from "../core/look.js";
import type { Picture, Row } from "../core/picture.js";
import type { Position } from "../core/tracer.js";
import type { Twin } from "../core/twin.js";
import { widened } from "../formats/screens.js";
import { type ColorDepth, sgrOf } from "../formats/sgr.js";
import type { Furnished } from "./chrome.js";
import type { Size } from "./host.js";
import type { Area, Layout, Pane } from "./layout.js";
import type { Canvas, HostCursor } from "./painter.js";
import { Viewport } from "./viewport.js";

const HIGHLIGHT = { ink: 0xffffff, paper: 0xff0000 };

function contains({ left, top, cols, rows }: Area, x: number, y: number): boolean {
  return x >= left && x < left + cols && y >= top && y < top + rows;
}

/** One twin as the view shows it. */
export class Screen {
  readonly viewport = new Viewport();
  picture: Picture;
  /** While the visual bell lasts. */
  flashing = false;
  /** The host's cursor keeps its own colour until a program chooses one. */
  private readonly firstCursorColor: string | undefined;

  constructor(
    readonly twin: Twin,
    private readonly forceCursor: boolean,
  ) {
    this.picture = twin.picture(forceCursor);
    this.firstCursorColor = twin.device.cursor().color;
  }

  get size(): Size {
    return { cols: this.picture.cols, rows: this.picture.rows.length };
  }

  /** Where the cursor is or would be, in the host's cells. */
  get place(): Position {
    const { cursorX: x, cursorY: y } = this.twin.device;
    return { x: this.picture.rows[y].size === "single" ? x : Math.min(2 * x, this.picture.cols - 1), y };
  }

  /** A cursor that is a glyph is painted on a blank. On a letter, which it would hide for good, the host's stands in. */
  get paintedCursor(): Cursor | undefined {
    const { cursor, rows } = this.picture;
    return cursor?.glyph !== undefined && isBlank(rows[cursor.y].cells[cursor.x]) ? cursor : undefined;
  }

  get hostCursor(): Omit<HostCursor, "x" | "y"> | undefined {
    const { cursor } = this.picture;
    if (!cursor) return undefined;
    return {
      shape: cursor.glyph === undefined ? cursor.shape : "underline",
      color: cursor.color === this.firstCursorColor ? undefined : cursor.color,
    };
  }

  update(): void {
    this.picture = this.twin.picture(this.forceCursor);
  }

  row(y: number, marks: readonly number[]): Row {
    const { paintedCursor, flashing } = this;
    const { cells, size } = this.picture.rows[y];
    const shown = flashing ? cells.map((look) => ({ ...look, ink: look.paper, paper: look.ink })) : [...cells];
    if (paintedCursor?.y === y)
      shown[paintedCursor.x] = { ...shown[paintedCursor.x], text: paintedCursor.glyph ?? " " };
    for (const x of marks) if (x < shown.length) shown[x] = { ...shown[x], ...HIGHLIGHT };
    return widened({ cells: shown, size });
  }
}

/** By row, the columns in which a screen differs from any other. */
export function marksFor(screen: Screen, all: readonly Screen[]): number[][] {
  const each = all
    .filter((other) => other !== screen)
    .map((other) => comparePictures(screen.picture, other.picture, "style"));
  return screen.picture.rows.map((_, y) => each.flatMap((rows) => rows[y] ?? []));
}

/** The chrome with the screens drawn into it. */
export class Scene {
  readonly canvas: Canvas;
  private readonly covered: Area | undefined;

  constructor(
    furnished: Furnished,
    private readonly trim: Layout["trim"],
    private readonly depth: ColorDepth,
  ) {
    this.canvas = furnished.canvas.map((row) => [...row]);
    this.covered = furnished.covered;
  }

  draw(screen: Screen, pane: Pane, marks: readonly (readonly number[])[]): void {
    const { viewport, picture } = screen;
    if (this.trim === "frame" && picture.border && this.depth > 0)
      this.colorFrame(pane, { text: "", ink: picture.ink, paper: picture.border, attributes: 0 });
    let styled: Look | undefined;
    let sgr = "";
    for (let y = 0; y < pane.rows; y++) {
      const { cells } = screen.row(viewport.y + y, marks[viewport.y + y] ?? []);
      for (let x = 0; x < pane.cols; x++) {
        const look = cells[viewport.x + x];
        if (!this.shows(pane, pane.left + x, pane.top + y)) continue;
        if (!styled || !sameStyle(styled, look)) sgr = sgrOf((styled = look), this.depth);
        // Half of a wide character cannot be shown.
        const otherHalf = look.text === "" ? -1 : cells[viewport.x + x + 1]?.text === "" ? 1 : 0;
        const whole = otherHalf === 0 || this.shows(pane, pane.left + x + otherHalf, pane.top + y);
        this.canvas[pane.top + y][pane.left + x] = { text: whole ? look.text : " ", sgr };
      }
    }
  }

  cursorOf(screen: Screen, pane: Pane): HostCursor | undefined {
    const { place, viewport, hostCursor } = screen;
    const [x, y] = [pane.left + place.x - viewport.x, pane.top + place.y - viewport.y];
    return hostCursor && this.shows(pane, x, y) ? { ...hostCursor, x, y } : undefined;
  }

  private shows(area: Area, x: number, y: number): boolean {
    return contains(area, x, y) && !(this.covered && contains(this.covered, x, y));
  }

  private colorFrame({ left, top, cols, rows }: Pane, look: Look): void {
    const frame = { left: left - 1, top: top - 1, cols: cols + 2, rows: rows + 2 };
    const sgr = sgrOf(look, this.depth);
    this.canvas.forEach((row, y) =>
      row.forEach((spot, x) => spot && this.shows(frame, x, y) && (row[x] = { text: spot.text, sgr })),
    );
  }
}

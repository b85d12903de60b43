import { PassThrough, Writable } from "node:stream";
import blessed from "blessed";
import { printable } from "../core/words.js";
import { RESET } from "../formats/sgr.js";
import type { Size } from "./host.js";
import type { Area, Layout } from "./layout.js";
import type { Canvas } from "./painter.js";

const BOLD = 1;
const INVERSE = 8;
const FLAGS_SHIFT = 18;

/** All that is on the host but the devices' cells. */
export interface Furniture {
  size: Size;
  layout: Layout;
  titles: readonly string[];
  focus: number;
  status: string;
  overlay?: { title: string; lines: readonly string[] };
}

export interface Furnished {
  canvas: Canvas;
  /** What the overlay covers. */
  covered?: Area;
}

type Cells = [attributes: number, character: string][][];

function sgrOf(attributes: number): string {
  const flags = attributes >> FLAGS_SHIFT;
  return flags & INVERSE ? "\x1b[0;7m" : flags & BOLD ? "\x1b[0;1m" : RESET;
}

/**
 * Frames, the status line and overlays, laid out by blessed. It draws into its own buffer and never sees the host: it
 * has no 24-bit colour, misreads keys and newer terminfo entries, and would have to share the screen with our cells.
 */
export class Chrome {
  private latest: { key: string; furnished: Furnished } | undefined = undefined;

  draw(furniture: Furniture): Furnished {
    const key = JSON.stringify(furniture);
    if (this.latest?.key !== key) this.latest = { key, furnished: render(furniture) };
    return this.latest.furnished;
  }
}

function render({ size, layout, titles, focus, status, overlay }: Furniture): Furnished {
  const output = Object.assign(new Writable({ write: (_chunk, _encoding, done) => done() }), {
    columns: size.cols,
    rows: size.rows,
    isTTY: true,
  });
  const screen = blessed.screen({
    input: new PassThrough(),
    output,
    terminal: "xterm",
    forceUnicode: true,
  } as unknown as blessed.Widgets.IScreenOptions);
  const box = ({ left, top, cols, rows }: Area, options: blessed.Widgets.BoxOptions): unknown =>
    blessed.box({ parent: screen, left, top, width: cols, height: rows, wrap: false, ...options });

  for (const { seat, left, top, cols, rows } of layout.panes) {
    const title = ` ${printable(titles[seat])} `.slice(0, Math.max(cols - 2, 0));
    const emphasis = { bold: seat === focus, inverse: seat === focus && layout.panes.length > 1 };
    if (layout.trim === "frame")
      box({ left: left - 1, top: top - 1, cols: cols + 2, rows: rows + 2 }, { border: "line" });
    if (layout.trim !== "none") box({ left, top: top - 1, cols, rows: 1 }, { content: "─".repeat(cols) });
    if (layout.trim !== "none")
      box({ left: left + 1, top: top - 1, cols: title.length, rows: 1 }, { content: title, style: emphasis });
  }
  box({ left: 0, top: size.rows - 1, cols: size.cols, rows: 1 }, { content: status, style: { inverse: true } });

  let covered: Area | undefined;
  if (overlay) {
    const lines = overlay.lines.map(printable);
    const cols = Math.min(Math.max(...lines.map(({ length }) => length)) + 4, size.cols);
    const rows = Math.min(lines.length + 2, size.rows - 1);
    covered = { left: (size.cols - cols) >> 1, top: (size.rows - 1 - rows) >> 1, cols, rows };
    box(covered, {
      border: "line",
      label: ` ${overlay.title} `,
      padding: { left: 1, right: 1 },
      content: lines.join("\n"),
    });
  }

  screen.render();
  const { lines } = screen as unknown as { lines: Cells };
  const canvas = lines.map((line) => line.map(([attributes, text]) => ({ text, sgr: sgrOf(attributes) })));
  // This also takes its hooks off the process, which would turn a signal into status 0.
  screen.destroy();
  return { canvas, covered };
}

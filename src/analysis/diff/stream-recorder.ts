import { NO_BYTES, toHex } from "../../core/bytes.js";
import type { FeedOptions } from "../../core/feeder.js";
import { isBlank } from "../../core/look.js";
import { type Sequence, TEXT } from "../../core/sequence.js";
import { Tracer } from "../../core/tracer.js";
import type { Twin } from "../../core/twin.js";
import { notationOf } from "../notation.js";
import { characterIn } from "./cause.js";
import type { SeenRow } from "./comparison.js";
import type { DiffOptions, Excerpt } from "./difference.js";
import { Watcher } from "./watcher.js";

/** A piece that wrote cells. */
interface Writer {
  offset: number;
  length: number;
  head: Uint8Array;
  row: Sequence | undefined;
  /** The first column of its longest write short of a whole row: for text, where it starts. */
  column: number;
  span: number;
}

/** What is compared at one time: a screen, or with the scrollback, one line of the transcript. */
export interface Sheet {
  readonly rows: readonly SeenRow[];
  readonly writers: readonly (readonly (Writer | undefined)[])[];
  readonly firstRow: number;
  /** The offset of the clear that ended it, if one did. */
  readonly before?: number;
}

export function writerOf({ writers }: Sheet, x: number, y: number): Excerpt | null {
  const writer = writers[y]?.[x];
  if (writer === undefined) return null;
  const { offset, length, head, row, column, span } = writer;
  if (row === TEXT && span === length && x >= column && x < column + span) return characterIn(writer, x - column);
  return { offset, length, bytes: toHex(head), sequence: notationOf(head, row), name: row?.name ?? "output" };
}

/** Runs one twin through a stream of its own, noting who wrote each cell, and stops whenever it has a sheet to give. */
export class StreamRecorder {
  readonly watcher: Watcher;
  readonly sheets: Sheet[] = [];
  /** How many bytes wait for the sheets to be taken. */
  backlog = 0;
  /** The screen at the end, once that has been reached. */
  final: Sheet | undefined = undefined;
  private readonly tracer: Tracer;
  private readonly chunks: Uint8Array[] = [];
  private at = 0;
  private closed = false;
  private lines = 0;
  private writer: Writer | undefined = undefined;
  private readonly writers: (Writer | undefined)[];
  private readonly scrollback: boolean;

  constructor(twin: Twin, options: DiffOptions & FeedOptions) {
    const { grid, listeners } = twin.device;
    this.scrollback = options.scrollback ?? false;
    this.tracer = new Tracer(twin, options);
    this.writers = new Array<Writer | undefined>(grid.stride * grid.height).fill(undefined);
    this.watcher = new Watcher(twin, options.compare ?? "style");
    this.watcher.onWrite = (strip, from, to) => this.wrote(strip * grid.stride, from, to);
    listeners.beforeClear = () => this.takeScreen(this.tracer.start);
    if (this.scrollback) listeners.beforeScrollOff = (y) => this.sheets.push(this.sheet(y, y + 1, this.lines++));
  }

  /** Keeps the chunk until it has been read. */
  write(bytes: Uint8Array): void {
    if (bytes.length > 0) this.chunks.push(bytes);
    this.backlog += bytes.length;
  }

  close(): void {
    this.closed = true;
  }

  /** Reads on. Returns whether it has a sheet or has ended, and so needs no more input for now. */
  advance(): boolean {
    const { tracer, chunks, sheets } = this;
    while (sheets.length === 0 && chunks.length > 0) {
      const next = tracer.step(chunks[0], this.at, chunks[0].length);
      this.backlog -= next - this.at;
      this.at = next < chunks[0].length ? next : 0;
      if (tracer.idle) this.endPiece();
      if (next === chunks[0].length) chunks.shift();
    }
    if (sheets.length === 0 && this.closed && !this.final) {
      if (tracer.finish()) this.endPiece();
      this.final = this.sheet(0, this.watcher.twin.rows, 0);
      this.takeScreen(undefined);
    }
    return sheets.length > 0 || this.final !== undefined;
  }

  private wrote(start: number, from: number, to: number): void {
    const writer = (this.writer ??= {
      offset: this.tracer.start,
      length: 0,
      head: NO_BYTES,
      row: undefined,
      column: 0,
      span: 0,
    });
    if (to - from > writer.span && to - from < this.watcher.twin.cols) [writer.column, writer.span] = [from, to - from];
    for (let cell = start + from; cell < start + to; cell++) this.writers[cell] = writer;
  }

  private endPiece(): void {
    const { tracer } = this;
    const { device } = tracer.twin;
    device.refresh?.();
    if (this.writer === undefined) return;
    Object.assign(this.writer, { length: tracer.end - tracer.start, head: tracer.head(), row: device.sequence });
    this.writer = undefined;
  }

  private sheet(from: number, to: number, firstRow: number, before?: number): Sheet {
    const { watcher } = this;
    const { grid, cols } = watcher.twin.device;
    watcher.refresh();
    const rows = Array.from({ length: to - from }, (_, index) => watcher.row(from + index));
    const writers = rows.map(({ strip }) => this.writers.slice(strip * grid.stride, strip * grid.stride + cols));
    return { rows, writers, firstRow, before };
  }

  private takeScreen(before: number | undefined): void {
    const screen = this.watcher.screen();
    // A screen of one colour is blank; a patch of colour on it is a drawing.
    const { paper } = screen[0].cells[0].look;
    const height =
      1 + screen.findLastIndex(({ cells }) => cells.some(({ look }) => !isBlank(look) || look.paper !== paper));
    if (!this.scrollback && height > 0) this.sheets.push(this.sheet(0, screen.length, 0, before));
    for (let y = 0; this.scrollback && y < height; y++) this.sheets.push(this.sheet(y, y + 1, this.lines++, before));
  }
}

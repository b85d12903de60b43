import { TermtwinError } from "../../core/errors.js";
import { isBlank } from "../../core/look.js";
import { type Picture, rowText } from "../../core/picture.js";
import type { Spec } from "../../core/spec.js";
import type { Position } from "../../core/tracer.js";
import { describeColor, describeStyle } from "../reading.js";
import { type Comparison, differingCells, type Seen, type SeenRow } from "./comparison.js";
import type { Watcher } from "./watcher.js";

/** How many screens from before a clear are listed for one pair. */
export const MOST_EARLIER_SCREENS = 3;

export type Both<Thing> = [Thing, Thing];

export function both<From, To>(pair: Readonly<Both<From>>, convert: (one: From, side: 0 | 1) => To): Both<To> {
  return [convert(pair[0], 0), convert(pair[1], 1)];
}

export function pairsOf<Thing>(things: readonly Thing[]): Both<Thing>[] {
  return things.flatMap((one, index) => things.slice(index + 1).map((other): Both<Thing> => [one, other]));
}

export interface DiffOptions {
  compare?: Comparison;
  /** Compare the rows that scrolled off too. */
  scrollback?: boolean;
}

/** Some bytes of a stream. */
export interface Excerpt {
  offset: number;
  length: number;
  /** In hex; of a long piece only the start. */
  bytes: string;
  sequence: string;
  name: string;
}

export interface Cause extends Excerpt {
  reason: string;
  /** Whether it is only that one screen is smaller. */
  size: boolean;
  /** With one stream: what each device did with the piece. */
  effects?: Both<string>;
  /** With different streams: the bytes of each that last wrote the cell, if any did. */
  writers?: Both<Excerpt | null>;
}

export interface Difference extends Position {
  profiles: Both<string>;
  /** The offset of the clear or switch before which the screens differed. Absent for the last screens. */
  before?: number;
  /** The first differing cell on each, in words. */
  cells: Both<string>;
  cause: Cause;
  rows: { y: number; text: Both<string>; columns: number[] }[];
  /** For drawing. Their first row is row `firstRow`, which is 0 unless rows that scrolled off are compared. */
  screens: { pictures: Both<Picture>; firstRow: number };
}

export interface DiffReport {
  same: boolean;
  profiles: string[];
  compare: Comparison;
  differences: Difference[];
}

export function requirePair(profiles: number, streams: number): void {
  if (profiles < 2) throw new TermtwinError("diff compares two or more profiles. Name them, as in -p rp6502,libterm.");
  if (streams === 1 || streams === profiles) return;
  throw new TermtwinError(
    `There are ${streams} inputs for ${profiles} profiles. Give one for all, or one for each profile in -p.`,
  );
}

export function reportOf(
  specs: readonly Spec[],
  { compare = "style" }: DiffOptions,
  differences: Difference[],
): DiffReport {
  return { same: differences.length === 0, profiles: specs.map(({ name }) => name), compare, differences };
}

function describeCell(row: SeenRow | undefined, cell: Seen | undefined): string {
  if (!row || !cell) return "beyond the screen";
  const { look } = cell;
  const content = isBlank(look)
    ? `a blank on ${describeColor(look.paper)}`
    : `"${look.text}" in ${describeStyle(look)}`;
  return row.size === "single" ? content : `${content}, in a ${row.size} line`;
}

/** Everything about a difference but its cause. `at` counts from the first of the rows. */
export function describeDifference(
  watchers: Both<Watcher>,
  screens: Both<readonly SeenRow[]>,
  at: Position,
  firstRow: number,
): Omit<Difference, "cause"> {
  const pictures = both(watchers, (watcher, side) => watcher.pictureOf(screens[side]));
  const textAt = (y: number): Both<string> => both(pictures, ({ rows }) => (rows[y] ? rowText(rows[y]) : ""));
  const marks = differingCells(...screens, watchers[0].comparison);
  return {
    profiles: both(watchers, ({ twin }) => twin.name),
    x: at.x,
    y: firstRow + at.y,
    cells: both(screens, (rows) => describeCell(rows[at.y], rows[at.y]?.cells[at.x])),
    rows: marks.flatMap((columns, y) => (columns.length > 0 ? [{ y: firstRow + y, text: textAt(y), columns }] : [])),
    screens: { pictures, firstRow },
  };
}

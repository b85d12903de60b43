import { TEXT } from "../../core/sequence.js";
import type { Piece, Tracer } from "../../core/tracer.js";
import type { Twin } from "../../core/twin.js";
import { causeOf, type Parting } from "./cause.js";
import { type Comparison, firstDifferingCell, firstDifferingColumn, sameCell } from "./comparison.js";
import { type Both, both, describeDifference, type Difference, MOST_EARLIER_SCREENS } from "./difference.js";
import { differenceBeyondCells, sameCursor, sameSize } from "./exact.js";
import { ScreenPair } from "./screen-pair.js";
import type { Watcher } from "./watcher.js";

const MOST_PIECES_BLAMED = 3;

export interface Runner {
  readonly tracer: Tracer;
  readonly watcher: Watcher;
  /** A running hash of all that the device has replied. */
  replies: number;
}

/** Follows two twins through one stream, and remembers the piece after which they never agreed again. */
export class Judge {
  readonly screens: ScreenPair;
  readonly differences: Difference[] = [];
  private readonly twins: Both<Twin>;
  private readonly watchers: Both<Watcher>;
  private readonly comparison: Comparison;
  /** The latest offset at which both were between pieces. */
  private metAt = 0;
  /** The pieces that ended since then, while the twins still agreed. */
  private pieces: Both<Piece[]> | undefined = undefined;
  private parting: Parting | undefined = undefined;
  /** A bit for each twin that has cleared its screen since they met. */
  private cleared = 0;

  constructor(readonly runners: Both<Runner>) {
    this.watchers = both(runners, ({ watcher }) => watcher);
    this.twins = both(this.watchers, ({ twin }) => twin);
    this.comparison = this.watchers[0].comparison;
    this.screens = new ScreenPair(this.watchers);
    if (!this.agree()) this.parting = { offset: 0, pieces: [[], []], atEdge: !sameSize(this.twins) };
  }

  /** One of the twins has come to the end of a piece. */
  afterPiece(side: number): void {
    const { tracer } = this.runners[side];
    const other = this.runners[1 - side].tracer;
    if (other.idle && other.end === tracer.end) this.meet();
  }

  /** One of the twins is about to start a piece, and with that to forget its last. */
  beforePiece(side: number): void {
    if (this.parting === undefined && this.runners[side].tracer.end > this.metAt) this.keep(side);
  }

  beforeClear(side: number): void {
    const { start } = this.runners[side].tracer;
    const first = this.cleared === 0;
    this.cleared |= 1 << side;
    // The other twin may have read this very piece already, so if they agreed before it, that stands.
    if (!first || (this.parting === undefined && start <= this.metAt)) return;
    if (this.differences.length < MOST_EARLIER_SCREENS && !this.screens.same()) this.record(start);
  }

  end(): Difference[] {
    this.meet();
    this.record(undefined);
    return this.differences;
  }

  private meet(): void {
    const { screens } = this;
    if (this.cleared === 0b11) screens.forgetScrolled();
    screens.settle();
    if (this.agree()) this.parting = undefined;
    else this.parting ??= this.part();
    this.metAt = this.runners[0].tracer.end;
    this.pieces = undefined;
    this.cleared = 0;
  }

  private agree(): boolean {
    const { comparison, twins, watchers, runners } = this;
    const one = twins[0].device;
    const other = twins[1].device;
    if (one.cursorX !== other.cursorX || one.cursorY + this.screens.lead !== other.cursorY) return false;
    if (comparison !== "text" && !sameCell(watchers[0].pen(), watchers[1].pen(), comparison)) return false;
    if (comparison === "exact" && !(runners[0].replies === runners[1].replies && sameSize(twins) && sameCursor(twins)))
      return false;
    return this.screens.same();
  }

  private keep(side: number): void {
    const { tracer } = this.runners[side];
    const pieces = (this.pieces ??= [[], []])[side];
    const known = pieces.at(-1)?.offset === tracer.start;
    if (!known && pieces.length < MOST_PIECES_BLAMED && tracer.end > this.metAt) pieces.push(tracer.piece());
  }

  private part(): Parting {
    this.keep(0);
    this.keep(1);
    const pieces = this.pieces ?? [[], []];
    const [one, other] = this.twins;
    const reached = pieces.flatMap((own) => own.slice(0, 1).map(({ to }) => to));
    const tooWide = one.cols !== other.cols && reached.some(({ x }) => x >= Math.min(one.cols, other.cols));
    const tooTall =
      one.rows !== other.rows &&
      reached.some(({ y }) => y >= Math.min(one.rows, other.rows) + Math.abs(this.screens.lead));
    const inText = this.placeInText(pieces);
    // Text that runs over the edge may have differed in a glyph before it got there.
    const beforeEdge = inText !== undefined && pieces[0][0].from.x + inText < Math.min(one.cols, other.cols);
    return { offset: this.metAt, pieces, inText, atEdge: (tooWide || tooTall) && !beforeEdge };
  }

  private placeInText(pieces: Both<Piece[]>): number | undefined {
    const firsts = pieces.flatMap((own) => own.slice(0, 1));
    const plain =
      firsts.length === 2 &&
      firsts.some(({ row }) => row === TEXT) &&
      firsts.every(({ row }) => row === TEXT || row === undefined);
    if (!plain || pieces.flat().some(({ scrolled }) => scrolled > 0)) return undefined;
    const rows = both(this.watchers, (watcher, side) => watcher.screen()[firsts[side].from.y]);
    const x = rows[0] && rows[1] ? firstDifferingColumn(...rows, this.comparison) : -1;
    return x >= firsts[0].from.x ? x - firsts[0].from.x : undefined;
  }

  private record(before: number | undefined): void {
    const { twins, comparison } = this;
    const { screens, firstRow } = this.screens.excerpts();
    const cell = firstDifferingCell(...screens, comparison);
    const beyond = !cell && before === undefined && comparison === "exact" ? differenceBeyondCells(twins) : undefined;
    if (!cell && !beyond) return;
    const found = describeDifference(
      this.watchers,
      screens,
      cell ?? { x: twins[0].device.cursorX, y: twins[0].device.cursorY },
      firstRow,
    );
    const cells = beyond ?? found.cells;
    const cause = causeOf(twins, this.parting ?? this.part(), cells);
    const repeats = this.differences.some(
      ({ x, y, cause: { offset } }) => x === found.x && y === found.y && offset === cause.offset,
    );
    if (!repeats) this.differences.push({ ...found, cells, before, cause });
  }
}

import { concatenate } from "../../core/bytes.js";
import type { FeedOptions } from "../../core/feeder.js";
import { type Spec, twinOf } from "../../core/spec.js";
import type { Twin } from "../../core/twin.js";
import { NO_EXCERPT } from "./cause.js";
import { firstDifferingCell } from "./comparison.js";
import {
  type Both,
  both,
  type Cause,
  describeDifference,
  type DiffOptions,
  type DrawnDifference,
  type Excerpt,
  MOST_EARLIER_SCREENS,
  pairsOf,
} from "./difference.js";
import { describeSizes, differenceBeyondCells, sameSize } from "./exact.js";
import { OneStreamDiff } from "./one-stream.js";
import { type Sheet, StreamRecorder, writerOf } from "./stream-recorder.js";

/** Streams up to this length are kept, in case they turn out to be the same bytes. */
const MOST_KEPT_BYTES = 8 << 20;
const MOST_BACKLOG = 4 << 20;
const NO_SHEET: Sheet = { rows: [], writes: [], firstRow: 0 };

interface Stream {
  readonly spec: Spec;
  readonly options: DiffOptions & FeedOptions;
  readonly recorder: StreamRecorder;
  kept: Uint8Array[] | undefined;
  length: number;
  sheets: number;
  last: Sheet | undefined;
}

function describeWriter(name: string, writer: Excerpt | null): string {
  return writer
    ? `${name}'s cell was last written by byte ${writer.offset}, ${writer.sequence}`
    : `nothing wrote ${name}'s cell`;
}

function compareSheets(streams: Both<Stream>, sheets: Both<Sheet>, isFinal = false): DrawnDifference | undefined {
  const watchers = both(streams, ({ recorder }) => recorder.watcher);
  const twins = both(watchers, ({ twin }) => twin);
  const { comparison } = watchers[0];
  const cell = firstDifferingCell(sheets[0].rows, sheets[1].rows, comparison);
  const beyond = !cell && isFinal && comparison === "exact" ? differenceBeyondCells(twins) : undefined;
  if (!cell && !beyond) return undefined;
  const { x, y } = cell ?? twins[0].device.cursor();
  const found = describeDifference(watchers, sheets, { x, y });
  if (beyond) {
    const size = !sameSize(twins);
    const reason = size ? describeSizes(twins) : "no single piece is to blame";
    return { ...found, cells: beyond, cause: { ...NO_EXCERPT, size, reason } };
  }
  const writers = both(sheets, (sheet, side) => writerOf(twins[side], sheet, x, y));
  const size = sheets.some(({ rows }) => rows.length > 0 && x >= (rows[y]?.width ?? 0));
  const reason = size
    ? describeSizes(twins)
    : both(twins, ({ name }, side) => describeWriter(name, writers[side])).join("; ");
  const cause: Cause = { ...(writers[0] ?? writers[1] ?? NO_EXCERPT), size, reason, writers };
  return { ...found, before: sheets[0].before ?? sheets[1].before, cause };
}

function sharedBytes([one, other]: Both<Stream>): Uint8Array | undefined {
  const alike =
    one.length === other.length &&
    one.options.newline === other.options.newline &&
    one.options.encoding === other.options.encoding;
  if (!alike || !one.kept || !other.kept) return undefined;
  const [bytes, others] = [concatenate(one.kept), concatenate(other.kept)];
  return bytes.every((byte, index) => byte === others[index]) ? bytes : undefined;
}

/** Compares twins that each get a stream of their own. Their screens are paired in order, as they are cleared. */
export class SeparateStreamsDiff {
  private readonly streams: Stream[];
  private readonly pairs: { streams: Both<Stream>; differences: DrawnDifference[] }[];

  /** `feeds` says how to read each stream. */
  constructor(
    specs: readonly Spec[],
    private readonly options: DiffOptions,
    feeds: readonly FeedOptions[],
  ) {
    this.streams = specs.map((spec, index) => {
      const own = { ...options, ...feeds[index] };
      return {
        spec,
        options: own,
        recorder: new StreamRecorder(twinOf(spec), own),
        kept: [],
        length: 0,
        sheets: 0,
        last: undefined,
      };
    });
    this.pairs = pairsOf(this.streams).map((streams) => ({ streams, differences: [] }));
  }

  get twins(): Twin[] {
    return this.streams.map(({ recorder }) => recorder.watcher.twin);
  }

  /** Keeps the chunk, so the caller must not use it again. */
  write(index: number, bytes: Uint8Array): void {
    const stream = this.streams[index];
    stream.length += bytes.length;
    if (stream.length > MOST_KEPT_BYTES) stream.kept = undefined;
    stream.kept?.push(bytes);
    stream.recorder.write(bytes);
    this.compareReady();
  }

  /** Whether a stream should pause until the others have caught up with it. */
  isAhead(index: number): boolean {
    return this.streams[index].recorder.backlog > MOST_BACKLOG;
  }

  close(index: number): void {
    this.streams[index].recorder.close();
    this.compareReady();
  }

  end(): DrawnDifference[] {
    this.streams.forEach((_, index) => this.close(index));
    return this.pairs.flatMap(({ streams, differences }) => {
      const shared = sharedBytes(streams);
      if (shared === undefined) return this.conclude(streams, differences);
      // One stream after all, so the piece to blame can be found.
      const diff = new OneStreamDiff(
        both(streams, ({ spec }) => twinOf(spec)),
        streams[0].options,
      );
      diff.write(shared);
      return diff.end();
    });
  }

  private compareReady(): void {
    const { streams } = this;
    const most = this.options.scrollback ? 1 : MOST_EARLIER_SCREENS;
    while (
      streams.map(({ recorder }) => recorder.advance()).every(Boolean) &&
      streams.some(({ recorder }) => recorder.sheets.length > 0)
    ) {
      for (const pair of this.pairs) {
        const sheets = both(pair.streams, ({ recorder }) => recorder.sheets.at(0) ?? NO_SHEET);
        const wanted = pair.differences.length < most && (this.options.scrollback || !sheets.includes(NO_SHEET));
        const difference = wanted && compareSheets(pair.streams, sheets);
        if (difference) pair.differences.push(difference);
      }
      for (const stream of streams) {
        const sheet = stream.recorder.sheets.shift();
        if (sheet === undefined) continue;
        stream.last = sheet;
        stream.sheets++;
      }
    }
  }

  private conclude(streams: Both<Stream>, inOrder: DrawnDifference[]): DrawnDifference[] {
    const { scrollback } = this.options;
    if (scrollback && inOrder.length > 0) return inOrder;
    const finals = both(streams, ({ recorder }) => recorder.final ?? NO_SHEET);
    const lasts = both(streams, ({ last }, side) => last ?? finals[side]);
    const paired = scrollback || streams[0].sheets === streams[1].sheets;
    const earlier = paired ? inOrder : [compareSheets(streams, lasts) ?? []].flat();
    const final = compareSheets(streams, scrollback ? [NO_SHEET, NO_SHEET] : finals, true);
    return final ? [...earlier.filter(({ before }) => before !== undefined), final] : earlier;
  }
}

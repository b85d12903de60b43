import { SPACE } from "../core/bytes.js";
import type { FeedOptions } from "../core/feeder.js";
import type { Source } from "../sources/source.js";
import { isOnScreen } from "./screen-search.js";
import type { Seat } from "./seat.js";
import type { Settings } from "./settings.js";

/** A program that is computing is not waiting for input, but one that polls the keyboard always is computing. */
const MOST_BUSY_MILLISECONDS = 2000;
const BUSY_POLL_MILLISECONDS = 20;

export function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** Decides when, and in what portions, a chunk is handed on. */
export type Gate = (bytes: Uint8Array, deliver: (portion: Uint8Array) => void) => Promise<void> | void;

export interface Rest {
  /** How long nothing must have come or been typed. */
  quiet: number;
  /** How long to wait for a source that has not said anything yet. */
  patience?: number;
  /** When to give up on one that never rests. */
  most: number;
}

/** Carries one source's bytes to its seats, until the source ends, rests for `idle` or shows the `until` text. */
export class Pump {
  /** Hears each portion before the twins do. */
  readonly onData = new Set<(bytes: Uint8Array) => void>();
  gate: Gate | undefined = undefined;
  /** Whether the twins are fed. An analysis of a file has twins of its own, and needs no others. */
  feedsTwins = true;
  /** While input is on its way, the source is not idle. */
  typing = false;
  length = 0;
  untilMet = false;
  /** Why it is over, once it is. */
  ending: "ended" | "stopped" | undefined = undefined;
  /** Whether its last byte has been handed on, and its source closed. */
  finished = false;
  private activeAt = performance.now();
  private gated = false;
  private idleTimer: NodeJS.Timeout | undefined = undefined;
  private readonly iterator: AsyncIterator<Uint8Array>;
  private next: Promise<IteratorResult<Uint8Array>> | undefined = undefined;
  private announceStop = (): void => {};
  private readonly stopped = new Promise<void>((resolve) => (this.announceStop = resolve));

  constructor(
    readonly source: Source,
    readonly seats: readonly Seat[],
    private readonly settings: Settings,
    private readonly afterChange: () => void,
  ) {
    this.iterator = source.chunks[Symbol.asyncIterator]();
  }

  get feed(): FeedOptions {
    const { settings, source } = this;
    return { newline: settings.newline ?? source.feed.newline, encoding: settings.encoding ?? source.feed.encoding };
  }

  /** Whether the source has nothing more for now, as against being held back. */
  get waitsForSource(): boolean {
    return !this.gated;
  }

  /** A file says how it is to be read only with its first bytes. */
  async prime(): Promise<void> {
    if (this.source.kind === "stream") await Promise.race([(this.next = this.iterator.next()), this.stopped]);
  }

  async run(): Promise<void> {
    try {
      await Promise.race([this.carry(), this.stopped]);
    } finally {
      this.ending ??= "ended";
      clearTimeout(this.idleTimer);
      for (const seat of this.seats) seat.end();
      await this.source.close();
      this.finished = true;
      this.afterChange();
    }
  }

  /** What the source says from now on, such as a program's farewell, is not shown. */
  stop(): void {
    this.ending ??= "stopped";
    this.announceStop();
  }

  /** Something has come or been typed. */
  touch(): void {
    this.activeAt = performance.now();
    this.idleTimer?.refresh();
  }

  /** Waits until the output rests. Returns false if it never did. */
  async rest({ quiet, patience = 0, most }: Rest): Promise<boolean> {
    const start = performance.now();
    while (this.ending === undefined) {
      const now = performance.now();
      if (now - start >= most) return false;
      const left = this.activeAt + Math.max(quiet, this.length === 0 ? patience : 0) - now;
      if (left <= 0 && !(now - this.activeAt < MOST_BUSY_MILLISECONDS && this.source.isBusy?.())) {
        // Output that came while this process was held up has not been read yet.
        const { activeAt } = this;
        await new Promise(setImmediate);
        if (activeAt === this.activeAt) break;
      }
      await sleep(left > 0 ? Math.min(left, quiet) : BUSY_POLL_MILLISECONDS);
    }
    return true;
  }

  private async carry(): Promise<void> {
    const deliver = (portion: Uint8Array): void => this.deliver(portion);
    while (this.ending === undefined) {
      const { done, value } = await (this.next ?? this.iterator.next());
      this.next = undefined;
      if (done) return;
      this.gated = true;
      await (this.gate ? this.gate(value, deliver) : deliver(value));
      this.gated = false;
      // A source that is always ready must not starve the keyboard, the painter and the timers.
      await new Promise(setImmediate);
    }
  }

  private deliver(bytes: Uint8Array): void {
    const { until, idle } = this.settings;
    if (this.ending !== undefined || bytes.length === 0) return;
    if (until === undefined) this.hand(bytes);
    else this.handUntil(bytes, until);
    if (idle !== undefined) this.idleTimer ??= setTimeout(() => setImmediate(() => this.stopIfIdle(idle)), idle);
    this.afterChange();
    this.touch();
  }

  private stopIfIdle(idle: number): void {
    if (this.ending !== undefined) return;
    if (this.typing || this.gated) this.touch();
    else if (performance.now() - this.activeAt >= idle - 1) this.stop();
    else this.idleTimer?.refresh();
  }

  private hand(bytes: Uint8Array): void {
    this.length += bytes.length;
    for (const listener of this.onData) listener(bytes);
    if (this.feedsTwins) for (const seat of this.seats) seat.feed(bytes);
  }

  /** Looks after each stretch of text that could complete it, so the text is found even if the same chunk clears it. */
  private handUntil(bytes: Uint8Array, text: string): void {
    const last = text.trimEnd().charCodeAt(text.trimEnd().length - 1);
    const completes = (byte: number): boolean => byte === last || (last > 0x7e && byte > 0x7e);
    for (let at = 0; at < bytes.length && !this.untilMet;) {
      let end = at;
      while (end < bytes.length && !completes(bytes[end])) end++;
      while (end < bytes.length && bytes[end] >= SPACE) end++;
      this.hand(bytes.subarray(at, end));
      this.untilMet = this.seats.some(({ twin }) => isOnScreen(twin, text));
      at = end;
    }
    if (this.untilMet) this.stop();
  }
}

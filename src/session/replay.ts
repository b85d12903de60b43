import { notationOf } from "../analysis/notation.js";
import { DEL, escapeBytes, SPACE } from "../core/bytes.js";
import { TEXT } from "../core/sequence.js";
import type { Session } from "./session.js";

/** A start bit, eight data bits and a stop bit. */
const BITS_A_BYTE = 10;
const TICK_MILLISECONDS = 8;
const MOST_STEP_BYTES = 256;

/** Plays a recording in its own time, or at the pace of a serial line, with a pause and single steps. */
export class Replay {
  /** The piece that the latest step ran, in words. */
  lastStep: string | undefined = undefined;
  /** The recording's time at which the clock stands, while it is paused. */
  private pausedAt: number | undefined = undefined;
  private origin: number | undefined = undefined;
  private steps = 0;
  private piece: number[] = [];
  private wake = (): void => {};

  constructor(
    private readonly session: Session,
    private readonly baud: number | undefined,
  ) {
    session.pumps[0].gate = (bytes, deliver) => this.play(bytes, deliver);
    session.onEnd.push(() => this.wake());
  }

  get paused(): boolean {
    return this.pausedAt !== undefined;
  }

  togglePause(): void {
    const { now, pausedAt } = this;
    this.pausedAt = pausedAt === undefined ? now : undefined;
    this.origin = performance.now() - now;
    this.steps = 0;
    this.piece = [];
    this.lastStep = undefined;
    this.wake();
  }

  /** Pauses, and runs one control, one sequence or one stretch of text. */
  step(): void {
    this.pausedAt = this.now;
    this.steps++;
    this.wake();
  }

  private get now(): number {
    return this.pausedAt ?? performance.now() - (this.origin ??= performance.now());
  }

  /** When the next byte is due. */
  private get due(): number {
    const { length, source } = this.session.pumps[0];
    return this.baud === undefined ? (source.time ?? 0) : (1000 * BITS_A_BYTE * length) / this.baud;
  }

  private async play(bytes: Uint8Array, deliver: (portion: Uint8Array) => void): Promise<void> {
    for (let at = 0; at < bytes.length && !this.session.over;) {
      const early = this.due - this.now;
      if (this.steps > 0) {
        this.stepOver(bytes, at++, deliver);
      } else if (this.paused || early > 0) {
        await this.wait(this.paused ? undefined : Math.max(early, TICK_MILLISECONDS));
      } else {
        const count =
          this.baud === undefined ? bytes.length : 1 + Math.floor((-early * this.baud) / (1000 * BITS_A_BYTE));
        deliver(bytes.subarray(at, (at += count)));
      }
    }
  }

  private stepOver(bytes: Uint8Array, at: number, deliver: (portion: Uint8Array) => void): void {
    const { session, piece } = this;
    const seat = session.seats[session.focus];
    const { device } = seat.twin;
    if (piece.length === 0) device.sequence = undefined;
    if (piece.length < MOST_STEP_BYTES) piece.push(bytes[at]);
    deliver(bytes.subarray(at, at + 1));
    const row = device.sequence;
    const textGoesOn =
      row === TEXT && bytes[at + 1] >= SPACE && bytes[at + 1] !== DEL && piece.length < MOST_STEP_BYTES;
    if (!seat.idle || textGoesOn) return;
    const spelled = notationOf(Uint8Array.from(piece), row);
    this.lastStep =
      row === TEXT
        ? `text "${escapeBytes(piece)}"`
        : `${spelled} (${row ? `${row.name}: ${row.description}` : "unknown"})`;
    this.piece = [];
    this.steps--;
    this.pausedAt = this.due;
    session.changed();
  }

  private wait(milliseconds: number | undefined): Promise<void> {
    return new Promise((resolve) => {
      const timer = milliseconds === undefined ? undefined : setTimeout(resolve, Math.min(milliseconds, 60_000));
      this.wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}

import type { Vtj1 } from "./device.js";
import { FLASH_STICKS, LOST_IN_REBOOT, QUEUE_OVERFLOWS } from "./findings.js";

// Times, in bytes at 115,200 baud. They count from the start of the sequence that they follow.
const FLASH_TIME = 5760;
const REBOOT_TIME = "\x1bc".length + 26;
const QUEUE_TIME = "\x1b[255P".length + 128;

/**
 * Tells where a board would be too slow for its input. A twin has no clock, so this supposes that bytes arrive back to
 * back. It only reports: the twin itself loses nothing.
 */
export class Timing {
  /** How many bytes came before the present piece. */
  pieceStart = 0;
  private received = 0;
  private flashEnds = 0;
  /** While a reboot lasts, when it began. */
  private rebootedAt = -1;
  /** While a slow operation lasts, when it began. */
  private stalledAt = -1;

  constructor(private readonly device: Vtj1) {}

  /** To be called after these bytes have acted. */
  pass(count: number, endsPiece: boolean): void {
    this.received += count;
    if (!endsPiece) return;
    if (this.rebootedAt >= 0) this.watchReboot();
    if (this.stalledAt >= 0) this.watchQueue();
    this.pieceStart = this.received;
  }

  flash(): void {
    this.flashEnds = this.pieceStart + FLASH_TIME;
  }

  reboot(): void {
    if (this.pieceStart < this.flashEnds) this.device.report(FLASH_STICKS);
    this.device.suspect(LOST_IN_REBOOT);
    this.rebootedAt = this.pieceStart;
    this.stalledAt = -1;
    this.flashEnds = 0;
  }

  /** The present piece keeps the CPU for longer than the input queue lasts. */
  stall(): void {
    if (this.stalledAt >= 0) return;
    this.device.suspect(QUEUE_OVERFLOWS);
    this.stalledAt = this.pieceStart;
  }

  /** A key was pressed: a person takes longer than any of these. */
  rest(): void {
    this.rebootedAt = this.stalledAt = -1;
    this.flashEnds = 0;
  }

  private watchQueue(): void {
    if (this.received <= this.stalledAt + QUEUE_TIME) return;
    this.device.report(QUEUE_OVERFLOWS);
    this.stalledAt = -1;
  }

  private watchReboot(): void {
    const elapsed = this.pieceStart - this.rebootedAt;
    const name = this.device.sequence?.name;
    if (elapsed === 0 || name === "NUL" || name === "SYN") return;
    if (elapsed < REBOOT_TIME) this.device.report(LOST_IN_REBOOT);
    this.rebootedAt = -1;
  }
}

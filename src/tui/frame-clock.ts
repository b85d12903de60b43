const FRAME_MILLISECONDS = 1000 / 60;
/** A frame with nothing new does not use up a turn, but is not worth repeating at once either. */
const EMPTY_FRAME_MILLISECONDS = 3;

/** Paints as soon as it may after each request, at most 60 times a second. With no request, no timer runs. */
export class FrameClock {
  private notBefore = 0;
  private pending = false;
  private stopped = false;

  /** `paint` returns whether it sent anything. */
  constructor(private readonly paint: () => boolean) {}

  request(): void {
    if (this.pending || this.stopped) return;
    this.pending = true;
    this.tickWhenDue();
  }

  stop(): void {
    this.stopped = true;
  }

  private tickWhenDue(): void {
    const wait = this.notBefore - performance.now();
    if (wait > 0) setTimeout(() => this.tick(), Math.ceil(wait));
    else setImmediate(() => this.tick());
  }

  private tick(): void {
    if (this.stopped) return;
    // Timers can fire a little early.
    if (performance.now() < this.notBefore) return this.tickWhenDue();
    this.pending = false;
    const start = performance.now();
    const sent = this.paint();
    const end = performance.now();
    // Frames that are slow to make or to send must still leave the source its share of the time.
    const breather = sent ? Math.min(end - start, FRAME_MILLISECONDS) : EMPTY_FRAME_MILLISECONDS;
    this.notBefore = Math.max(sent ? start + FRAME_MILLISECONDS : 0, end + breather);
  }
}

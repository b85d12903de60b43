import { setTimeout as sleep } from "node:timers/promises";
import { AccessError, TermtwinError } from "../../core/errors.js";
import type { LineRequest, LineSettings } from "../../core/link.js";
import type { Chunks, Notify, Source } from "../source.js";

const RETRY_MILLISECONDS = 250;

/** A link that is waited for while it is away, as a board is when it is reflashed. */
export class ReconnectingSource implements Source {
  readonly kind = "link";
  readonly feed = { newline: "raw" } as const;
  readonly chunks = this.read();
  private link: Source | undefined = undefined;
  /** What the device has asked of the line, to be asked again of the next connection. */
  private settings: Partial<LineSettings> = {};
  private readonly closing = new AbortController();
  private waiting: (() => void)[] = [];

  constructor(
    private readonly place: string,
    private readonly connect: () => Promise<Source>,
    private readonly notify: Notify,
  ) {}

  get name(): string {
    return this.link?.name ?? `${this.place} (waiting)`;
  }

  /** What is typed while the link is away waits for it. */
  async send(bytes: Uint8Array): Promise<void> {
    if (!this.link && !this.closing.signal.aborted) await new Promise<void>((resolve) => this.waiting.push(resolve));
    await this.link?.send?.(bytes);
  }

  async request(request: LineRequest): Promise<void> {
    if ("settings" in request) Object.assign(this.settings, request.settings);
    else if (!this.link?.request) throw new TermtwinError(`${this.name} cannot carry a break.`);
    await this.link?.request?.(request);
  }

  resize(cols: number, rows: number): void {
    this.link?.resize?.(cols, rows);
  }

  async close(): Promise<void> {
    this.closing.abort();
    this.release();
    await this.link?.close();
  }

  private release(): void {
    for (const resolve of this.waiting.splice(0)) resolve();
  }

  private async *read(): Chunks {
    const { signal } = this.closing;
    let away = false;
    while (!signal.aborted) {
      try {
        this.link = await this.connect();
        if (signal.aborted) return;
        if (away) this.notify(`${this.place} is back.`);
        away = false;
        if (Object.keys(this.settings).length > 0) await this.link.request?.({ settings: this.settings });
        this.release();
        yield* this.link.chunks;
      } catch (error) {
        if (!(error instanceof TermtwinError) || error instanceof AccessError) throw error;
        if (!away) this.notify(`${error.message.split(". ")[0].replace(/\.$/, "")}. Waiting for it.`);
      } finally {
        await this.link?.close();
        this.link = undefined;
      }
      away = true;
      await sleep(RETRY_MILLISECONDS, undefined, { signal }).catch(() => {});
    }
  }
}

import type { Device } from "../../src/core/device.js";
import type { Finding } from "../../src/core/finding.js";

export type Matter = "column" | "row" | "visibility" | "colors";

/**
 * Differences from xterm that a program may yet mend, as `CSI ? 12 l` is mended by `CSI ? 25 h`. One becomes a finding
 * only if text is printed, or the input ends, while it stands.
 */
export class Doubts {
  private readonly standing = new Map<Matter, Finding>();

  constructor(private readonly device: Device) {}

  has(matter: Matter): boolean {
    return this.standing.has(matter);
  }

  raise(matter: Matter, finding: Finding): void {
    if (this.device.trace === undefined) return;
    this.standing.set(matter, finding);
    this.device.displace(finding);
  }

  /** For a piece that went home from a place where xterm's cursor would have stayed. */
  homing(finding: Finding, x: number, y: number): void {
    if (x > 0) this.raise("column", finding);
    if (y > 0) this.raise("row", finding);
  }

  mend(matter: Matter): void {
    if (this.device.displaced === undefined || !this.standing.delete(matter)) return;
    [this.device.displaced] = this.standing.values();
  }

  confirm(): void {
    for (const finding of this.standing.values()) this.device.report(finding);
    this.standing.clear();
    this.device.displaced = undefined;
  }
}

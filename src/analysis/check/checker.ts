import { NO_BYTES, SPACE } from "../../core/bytes.js";
import type { FeedOptions } from "../../core/feeder.js";
import { error, type Finding } from "../../core/finding.js";
import type { Sequence } from "../../core/sequence.js";
import { Tracer } from "../../core/tracer.js";
import type { Twin } from "../../core/twin.js";
import { notationOf, notationOfChoice } from "../notation.js";
import { requireTable } from "../require-table.js";
import { meaningOfChoice } from "../standard.js";
import { Stranger, verdictOn } from "./stranger.js";
import { type CheckFinding, Tally } from "./tally.js";
import { Utf8Census } from "../utf8-census.js";

const UTF8 = error(
  "differs",
  "The device has no UTF-8, so each character comes out as two to four glyphs. Send its own code page, as --encoding utf8 does.",
);

/** A piece that a finding may later be laid to. */
interface Suspect {
  offset: number;
  length: number;
  row: Sequence | undefined;
  /** Empty once the finding's words are known. */
  head: Uint8Array;
  counted: boolean;
}

/** Lists what a stream does that one device ignores, misreads or leaves undefined. */
export class Checker {
  readonly tally: Tally;
  private readonly tracer: Tracer;
  private readonly stranger: Stranger;
  private readonly census: Utf8Census | undefined;
  private readonly suspects = new Map<Finding, Suspect>();

  constructor(
    private readonly twin: Twin,
    options: FeedOptions = {},
  ) {
    requireTable(twin, "check");
    this.tracer = new Tracer(twin, options);
    this.tally = new Tally(twin.name);
    this.stranger = new Stranger(this.tracer, this.tally);
    this.census = options.encoding === "utf8" || twin.profile.utf8 ? undefined : new Utf8Census();
  }

  write(bytes: Uint8Array): void {
    const { tracer } = this;
    for (let at = 0, end = bytes.length; at < end;) {
      at = tracer.step(bytes, at, end);
      if (tracer.idle) this.judge();
    }
  }

  end(): CheckFinding[] {
    const { tracer, stranger, census, tally } = this;
    if (tracer.finish()) this.judge();
    if (stranger.open) stranger.close();
    tracer.trace.reset();
    this.twin.device.doubts.confirm();
    for (const finding of tracer.trace.findings) this.count(finding);
    if (census?.isUtf8) {
      const about = { sequence: "UTF-8", code: "UTF-8", name: "UTF-8" };
      tally.add(UTF8, UTF8, census.offset, census.length, UTF8, about).count = census.characters;
    }
    return tally.findings();
  }

  private judge(): void {
    const { tracer, stranger } = this;
    const { trace, source, from, to } = tracer;
    if (source[from] >= SPACE) this.census?.count(source, from, to, tracer.start);
    for (let index = 0; index < trace.suspicions.length; index++) this.suspect(trace.suspicions[index]);
    for (let index = 0; index < trace.findings.length; index++) this.count(trace.findings[index]);
    if (stranger.open && stranger.follow()) return;
    if (this.twin.device.sequence === undefined || !tracer.idle) stranger.meet();
    else if (trace.skipped !== 0) this.countSkipped();
  }

  private suspect(finding: Finding): void {
    const { tracer } = this;
    const row = this.twin.device.sequence;
    const head = this.tally.has(finding.message, row) ? NO_BYTES : tracer.head();
    this.suspects.set(finding, { offset: tracer.start, length: tracer.end - tracer.start, row, head, counted: false });
  }

  /** Counts a finding against the piece that was suspected of it, once, or else against the present piece. */
  private count(finding: Finding): void {
    const { tracer, tally } = this;
    const suspect = this.suspects.get(finding);
    if (suspect?.counted) return;
    if (suspect) suspect.counted = true;
    const row = suspect ? suspect.row : this.twin.device.sequence;
    const offset = suspect?.offset ?? tracer.start;
    if (tally.repeat(finding.message, row, offset)) return;
    const sequence = notationOf(suspect?.head ?? tracer.head(), row);
    const about = { sequence, code: row?.code ?? sequence, name: row?.name ?? sequence };
    tally.add(finding.message, row, offset, suspect?.length ?? tracer.end - offset, finding, about);
  }

  /** The modes and renditions in a list that the device has no row for. */
  private countSkipped(): void {
    const { tracer, tally } = this;
    const { family, skipped } = tracer.trace;
    const { params } = this.twin.device;
    for (let index = 0; family !== undefined && index < params.length; index++) {
      if (!(skipped & (1 << index))) continue;
      const number = params.get(index);
      const key = params.on && family.name !== "SGR" ? ~number : number;
      if (!tally.repeat(family, key, tracer.start)) {
        const choice = { family: family.name, number, on: params.on };
        const meaning = meaningOfChoice(choice);
        const about = { sequence: notationOfChoice(choice), code: meaning.code, name: meaning.name };
        tally.add(
          family,
          key,
          tracer.start,
          tracer.end - tracer.start,
          verdictOn("ignored", meaning, this.twin.profile),
          about,
        );
      }
      // The numbers after these were meant as a colour, not as renditions.
      if (family.name === "SGR" && (number === 38 || number === 48 || number === 58))
        index += params.get(index + 1) === 2 ? 4 : 2;
    }
  }
}

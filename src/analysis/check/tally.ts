import type { Finding, FindingKind, Severity } from "../../core/finding.js";

const MOST_OFFSETS = 5;
/** Random bytes spell more kinds of sequence than anyone would read about. */
const MOST_GROUPS = 2000;
const OTHERS = { sequence: "others", code: "", name: "", message: "More sequences of this kind, too many to list." };

/** One finding of `check`: all the uses of one sequence that go wrong in one way on one profile. */
export interface CheckFinding {
  profile: string;
  kind: FindingKind;
  severity: Severity;
  /** Of the first use. */
  offset: number;
  length: number;
  count: number;
  /** Of the first few uses. */
  offsets: number[];
  /** The first use, as manuals write it. */
  sequence: string;
  /** The function's code and name, which `--ignore` takes too. */
  code: string;
  name: string;
  message: string;
}

export type Place = Pick<CheckFinding, "offset" | "length">;
export type Subject = Pick<CheckFinding, "sequence" | "code" | "name">;

export type Alarm = Pick<CheckFinding, "profile" | "sequence" | "kind" | "message">;

/** Groups and counts one profile's findings. Their words are worked out once, for the first of each group. */
export class Tally {
  /** Hears of each use that is an error. */
  onError: ((alarm: Alarm) => void) | undefined = undefined;
  /** By two keys, so that no key need be joined from parts for each use. */
  private readonly groups = new Map<unknown, Map<unknown, CheckFinding>>();
  private readonly list: CheckFinding[] = [];

  constructor(private readonly profile: string) {}

  /** Counts one more use of a known group. Returns false if the group is yet to be added. */
  repeat(problem: unknown, subject: unknown, offset: number): boolean {
    const group = this.groups.get(problem)?.get(subject);
    if (group !== undefined) this.count(group, offset);
    return group !== undefined;
  }

  add(problem: unknown, subject: unknown, { offset, length }: Place, finding: Finding, about: Subject): CheckFinding {
    const { kind, severity, message, sequence = about.sequence } = finding;
    let group: CheckFinding = {
      profile: this.profile,
      kind,
      severity,
      offset,
      length,
      count: 0,
      offsets: [],
      ...about,
      sequence,
      message,
    };
    if (this.list.length >= MOST_GROUPS) {
      [problem, subject] = [OTHERS, `${severity} ${kind}`];
      group = this.groups.get(problem)?.get(subject) ?? { ...group, ...OTHERS };
    }
    if (group.count === 0) {
      this.groups.set(problem, (this.groups.get(problem) ?? new Map<unknown, CheckFinding>()).set(subject, group));
      this.list.push(group);
    }
    this.count(group, offset);
    return group;
  }

  /** One finding for each kind and sequence, in the order of the stream. */
  findings(): CheckFinding[] {
    const merged = new Map<string, CheckFinding>();
    for (const finding of this.list.toSorted((one, other) => one.offset - other.offset)) {
      const key = `${finding.kind} ${finding.sequence}`;
      const earlier = merged.get(key);
      merged.set(key, earlier ? merge(earlier, finding) : { ...finding });
    }
    return [...merged.values()];
  }

  private count(group: CheckFinding, offset: number): void {
    group.count++;
    if (group.offsets.length < MOST_OFFSETS) group.offsets.push(offset);
    if (group.severity === "error") this.onError?.(group);
  }
}

function merge(one: CheckFinding, other: CheckFinding): CheckFinding {
  const offsets = [...new Set([...one.offsets, ...other.offsets])].sort((first, second) => first - second);
  // One use that goes wrong in two ways is still one use.
  const twice = one.offsets.length + other.offsets.length - offsets.length;
  const messages =
    other.severity === "error" && one.severity === "note" ? [other.message, one.message] : [one.message, other.message];
  return {
    ...one,
    severity: one.severity === "error" ? "error" : other.severity,
    count: one.count + other.count - twice,
    offsets: offsets.slice(0, MOST_OFFSETS),
    message: [...new Set(messages)].join(" "),
  };
}

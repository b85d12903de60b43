import type { CheckFinding } from "./tally.js";

export interface Verdict {
  /** Let notes fail too. */
  strict?: boolean;
  /** Kinds, sequences ("CSI 5 G"), codes ("CSI G") or names ("CHA") to leave out. */
  ignore?: readonly string[];
}

export interface CheckReport {
  ok: boolean;
  findings: CheckFinding[];
}

/** Spaces and the case of a name do not matter, but "CSI g" is not "CSI G". */
function isNamed({ kind, sequence, code, name }: CheckFinding, word: string): boolean {
  const squeezed = (text: string): string => text.replace(/^csi/i, "CSI").replaceAll(" ", "");
  if ([sequence, code].some((spelling) => squeezed(spelling) === squeezed(word))) return true;
  return word.toLowerCase() === kind || (name !== code && word.toLowerCase() === name.toLowerCase());
}

export function judgeFindings(all: readonly CheckFinding[], { strict = false, ignore = [] }: Verdict): CheckReport {
  const findings = all.filter((finding) => !ignore.some((word) => isNamed(finding, word)));
  return { ok: !findings.some(({ severity }) => strict || severity === "error"), findings };
}

// The words for a sequence that a device has no finding of its own for.
import { error, type Finding, type FindingKind, note } from "../../core/finding.js";
import { isSupported } from "../../core/sequence.js";
import type { Twin } from "../../core/twin.js";
import { adviceOn, type Meaning, titleOf } from "../standard.js";

export function verdictOn(kind: FindingKind, meaning: Meaning, { profile, device }: Twin): Finding {
  const knowsOtherForms = device.table.rows.some((row) => row.code === meaning.code && isSupported(row));
  const title = `${knowsOtherForms ? "This form of " : ""}${titleOf(meaning)}`;
  const instead = adviceOn(meaning, profile);
  const fault = (what: string, cure = ""): Finding => error(kind, `${title} ${what}. ${instead ?? cure}`.trim());
  switch (kind) {
    case "unanswered":
      return fault("is never answered, so a program that waits for it hangs", "Do not ask, or wait with a time-out.");
    case "leaks":
      return fault("is not understood, and part of it is printed", "Leave it out.");
    case "swallows":
      return fault("is not understood, and text after it is lost", "Leave it out.");
    default:
      return meaning.loss === "nothing" ? note(kind, `${title} is ignored, which does no harm.`) : fault("is ignored");
  }
}

import { keyLabel } from "../../core/key.js";
import { type Spec, twinOf } from "../../core/spec.js";
import type { Settings } from "../settings.js";
import { mistakeIn, type Step } from "./parser.js";

function mistakeOf(step: Step, specs: readonly Spec[], { command, serial, telnet, tcp }: Settings): string | undefined {
  if (step.verb === "same" && specs.length < 2) return "same compares profiles. Name two or more with -p.";
  if (step.verb === "expect-exit" && !command) return "Only a command has an exit status. Give one after --.";
  if ((step.verb === "type" || step.verb === "key") && !(command ?? serial ?? telnet ?? tcp))
    return "A file or a pipe takes no keys. Give a command or a link.";
  if (step.verb !== "key") return undefined;
  for (const { profile, device, name } of specs.map(twinOf)) {
    const lacking = step.keys.find((key) => profile.keyboard(key, device) === undefined);
    if (lacking) return `${name} has no ${keyLabel(lacking)} key. Send bytes with type, or leave that profile out.`;
  }
  return undefined;
}

/** Finds, before anything runs, the steps that cannot work with these profiles and this source. */
export function validateScript(steps: readonly Step[], name: string, specs: readonly Spec[], settings: Settings): void {
  for (const step of steps) {
    const mistake = mistakeOf(step, specs, settings);
    if (mistake) throw mistakeIn(name, step.line, mistake);
  }
}

import { PROFILES } from "../profiles/index.js";
import { type CheckReport, judgeFindings, type Verdict } from "./analysis/check/report.js";
import { Checker } from "./analysis/check/checker.js";
import { type Input, toBytes } from "./core/bytes.js";
import type { FeedOptions } from "./core/feeder.js";
import { splitSpec } from "./core/spec.js";
import type { Console } from "./core/console.js";
import { TermtwinError } from "./core/errors.js";
import { type GivenOptions, resolveOptions } from "./core/options.js";
import type { Profile } from "./core/profile.js";
import { Twin } from "./core/twin.js";
import { listOf } from "./core/words.js";

function find(profile: string | Profile): Profile {
  if (typeof profile !== "string") return profile;
  const found = PROFILES.find(({ name }) => name === profile);
  if (found) return found;
  throw new TermtwinError(
    `There is no profile "${profile}". The profiles are ${listOf(PROFILES.map(({ name }) => name))}.`,
  );
}

export function createTerminal(profile: string | Profile, options?: GivenOptions): Twin {
  return new Twin(find(profile), options);
}

export function createConsole(name: string | Profile, given?: GivenOptions): Console {
  const profile = find(name);
  if (!profile.console) throw new TermtwinError(`${profile.name} has no console.`);
  const options = resolveOptions(profile.name, { ...profile.options, ...profile.console.options }, given);
  const own = Object.fromEntries(Object.keys(profile.options).map((option) => [option, options[option]]));
  return profile.console.create(new Twin(profile, own), options);
}

export interface CheckOptions extends FeedOptions, Verdict {
  profiles?: readonly string[];
}

export function check(input: Input, options: CheckOptions = {}): CheckReport {
  const { profiles = ["rp6502", "libterm", "vtio"] } = options;
  const findings = profiles.flatMap((name) => {
    const spec = splitSpec(name);
    const checker = new Checker(new Twin(find(spec.profile), spec.options, name), options);
    checker.write(toBytes(input));
    return checker.end();
  });
  return judgeFindings(findings, options);
}

// The command line has checked its flags, but plain JavaScript can pass anything to `launch`.
import { TermtwinError } from "../core/errors.js";
import { LINE_CHOICES } from "../core/link.js";
import { listOf } from "../core/words.js";
import { LONGEST_MILLISECONDS } from "./duration.js";
import { countOrigins, type Settings } from "./settings.js";

const TIMES = ["idle", "timeout", "charDelay", "lineDelay"] as const;

/** What a value must be, and how to say that. */
type Rule = readonly [holds: (value: unknown) => boolean, wanted: string];

const TEXT: Rule = [(value) => typeof value === "string", "a string"];
const SWITCH: Rule = [(value) => typeof value === "boolean", "true or false"];
const TIME: Rule = [(value) => typeof value === "number" && value >= 0, "a number of milliseconds"];
const WORDS: Rule = [
  (value) => Array.isArray(value) && value.length > 0 && value.every(TEXT[0]),
  'the program and its arguments, as in ["./game", "-v"]',
];
const oneOf = (values: readonly (string | number)[]): Rule => [
  (value) => values.some((known) => known === value),
  listOf(values, "or"),
];

const RULES: Record<string, Rule> = {
  command: WORDS,
  cwd: TEXT,
  env: [(value) => typeof value === "object", "an object of variables"],
  serial: TEXT,
  baud: [(value) => Number.isInteger(value) && Number(value) > 0, "a number such as 115200"],
  dataBits: oneOf(LINE_CHOICES.dataBits),
  parity: oneOf(LINE_CHOICES.parity),
  stopBits: oneOf(LINE_CHOICES.stopBits),
  flow: oneOf(LINE_CHOICES.flow),
  telnet: TEXT,
  passkey: TEXT,
  tcp: TEXT,
  reconnect: SWITCH,
  newline: TEXT,
  encoding: TEXT,
  until: TEXT,
  idle: TIME,
  timeout: TIME,
  keys: TEXT,
  cooked: SWITCH,
  echo: SWITCH,
  charDelay: TIME,
  lineDelay: TIME,
  capture: TEXT,
  mirror: TEXT,
  listen: [(value) => typeof value === "string" || typeof value === "number", 'a port, or "HOST:PORT"'],
} satisfies { [Name in keyof Settings]: Rule };

export function refuse(mistake: string | false | undefined): void {
  if (mistake) throw new TermtwinError(mistake);
}

/** The value is not quoted, since it may be a passkey. */
function requireRule(name: string, value: unknown, [holds, wanted]: Rule): void {
  refuse(value !== undefined && !holds(value) && `${name} must be ${wanted}.`);
}

export function checkedTime(name: string, time: number | undefined): number | undefined {
  requireRule(name, time, TIME);
  return time && Math.min(time, LONGEST_MILLISECONDS);
}

export function checkedSettings(settings: Settings): Settings {
  const known = listOf(["profile", "options (the profile's)", ...Object.keys(RULES)]);
  for (const [name, value] of Object.entries(settings)) {
    refuse(!Object.hasOwn(RULES, name) && `launch has no setting "${name}". Its settings are ${known}.`);
    requireRule(name, value, RULES[name]);
  }
  refuse(countOrigins(settings) !== 1 && "launch needs one source. Give command, serial, telnet or tcp.");
  const times = TIMES.map((name) => [name, checkedTime(name, settings[name])]);
  return { ...settings, ...Object.fromEntries(times), listen: settings.listen?.toString() };
}

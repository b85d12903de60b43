import { printable } from "../core/words.js";

const SEPARATOR = " │ ";
const LEAST_SOURCE = 12;

export interface Status {
  devices: string;
  source: string;
  /** States such as "clipped", and the device's lamps. */
  flags: readonly string[];
  /** A message of the moment, which may push the source out, or a lasting one, which may not. */
  message?: { text: string; urgent: boolean };
  wayOut: string;
  help: string;
}

function shorten(text: string, width: number): string {
  if (text.length <= width) return text;
  return width < 2 ? "" : `${text.slice(0, width - 1)}…`;
}

/** Fits the status into one row. The way out is the last thing to go. */
export function statusLine({ devices, source, flags, message, wayOut, help }: Status, cols: number): string {
  const join = (parts: readonly string[]): string => parts.filter(Boolean).join(SEPARATOR);
  const [names, origin, words] = [devices, source, message?.text ?? ""].map(printable);
  const states = flags.map(printable);
  const whole = join([names, origin, ...states, words]);
  const right = whole.length + wayOut.length + help.length + 6 <= cols ? `${help}, ${wayOut}` : wayOut;
  const room = cols - right.length - 3;
  const spare = room - join([names, ...states, words]).length - SEPARATOR.length;
  const shownOrigin =
    message?.urgent && spare < LEAST_SOURCE && spare < origin.length
      ? ""
      : shorten(origin, Math.max(spare, LEAST_SOURCE));
  const left = shorten(join([names, shownOrigin, ...states, words]), room);
  return room < 0 ? right.slice(0, cols) : ` ${left.padEnd(room)} ${right} `;
}

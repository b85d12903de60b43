import { check, createTerminal } from "../../src/index.js";

/** A twin that has been sent `input`. `spec` is as on the command line: "rp6502:cols=40". */
export function twinAfter(spec, input = "") {
  const [name, ...options] = spec.split(":");
  const twin = createTerminal(name, Object.fromEntries(options.map((option) => option.split("="))));
  twin.write(input);
  return twin;
}

/** The rows down to the last that holds text or the cursor, with ▏ before the cursor's cell. */
export function screen(spec, input) {
  const twin = twinAfter(spec, input);
  const { x, y } = twin.snapshot().cursor;
  const rows = twin.text().split("\n");
  while (rows.length <= y) rows.push("");
  const cells = [...rows[y]];
  rows[y] = `${cells.slice(0, x).join("").padEnd(x)}▏${cells.slice(x).join("")}`;
  return rows;
}

/** What the device sent back, one character a byte. */
export function replies(spec, input) {
  return Buffer.from(twinAfter(spec, input).snapshot().replies, "hex").toString("latin1");
}

/** What a key such as "ctrl+c" sends after `input`, one character a code; undefined if the device lacks it. */
export function sends(spec, key, input = "") {
  const codes = twinAfter(spec, input).press(key);
  return codes && String.fromCharCode(...codes);
}

/** What `check` finds in exactly these bytes, each as "severity kind: sequence". */
export function findings(spec, input) {
  const found = check(input, { profiles: [spec], newline: "raw" }).findings;
  return found.map(({ severity, kind, sequence }) => `${severity} ${kind}: ${sequence}`);
}

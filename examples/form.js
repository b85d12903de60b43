// A form on the RP6502's console. Each field is one read; Tab goes round the fields, and Enter sends them.
import { createConsole } from "termtwin";

const FIELD_COLUMN = 8;
const text = (bytes) => String.fromCharCode(...bytes);
const fields = [
  { label: "Name", maxLength: 12, caps: 0, value: "" },
  { label: "City", maxLength: 12, caps: 0, value: "Paris" },
  { label: "Code", maxLength: 3, caps: 1, value: "" },
];

const tty = createConsole("rp6502", { suppressNewline: true });
for (const { label, maxLength, value } of fields) tty.write(`${label}: [${value.padEnd(maxLength)}]\n`);

function focus(index) {
  const { maxLength, caps, value } = fields[index];
  tty.maxLength = maxLength;
  tty.caps = caps;
  tty.write(`\x1b[${index + 1};${FIELD_COLUMN}H`);
  tty.read();
  tty.poke(value);
}

let current = 0;
focus(current);
for (const key of "Ada\t\x15London\tldn99\t Byron\r") {
  tty.type(key);
  const tab = text(tty.lastKey()?.bytes ?? []) === "\t";
  // A poked CR hands over the line as it stands.
  if (tab) tty.poke("\r");
  if (tty.reading) continue;
  fields[current].value = text(tty.read()).slice(0, -1);
  if (!tab) break;
  current = (current + 1) % fields.length;
  focus(current);
}

console.log(tty.terminal.text());
console.log(fields.map(({ value }) => value).join(", "));

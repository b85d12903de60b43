import type { Twin } from "../../core/twin.js";
import { type Both, both } from "./difference.js";

/** The first field that both objects have, and that they disagree on. */
function differingField([one, other]: Both<object>): string | undefined {
  const others = new Map(Object.entries(other).map(([name, value]) => [name, JSON.stringify(value)]));
  for (const [name, value] of Object.entries(one)) {
    if (others.has(name) && others.get(name) !== JSON.stringify(value)) return name;
  }
  return undefined;
}

export function describeSizes(twins: Both<Twin>): string {
  return both(twins, ({ name, cols, rows }) => `${name} is ${cols} by ${rows}`).join(", ");
}

export function sameSize([one, other]: Both<Twin>): boolean {
  return one.cols === other.cols && one.rows === other.rows;
}

export function sameCursor([{ device: one }, { device: other }]: Both<Twin>): boolean {
  return differingField([one.cursor(), other.cursor()]) === undefined;
}

/** How two snapshots differ apart from their cells, in words. A field that only one device has does not count. */
export function differenceBeyondCells(twins: Both<Twin>): Both<string> | undefined {
  const facts = both(twins, (twin) => {
    const cursor = Object.entries(twin.device.cursor()).map(([name, value]) => [`cursor.${name}`, value]);
    return { size: `${twin.cols} by ${twin.rows}`, ...Object.fromEntries(cursor), ...twin.signals() };
  });
  const name = differingField(facts);
  return name === undefined
    ? undefined
    : both(facts, (fields) => `${name} is ${JSON.stringify(fields[name]).slice(0, 80)}`);
}

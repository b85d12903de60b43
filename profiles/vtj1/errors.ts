// What the terminal does with input that has no place in its table. These rows are run by the parser itself.
import { nothing, type Sequence } from "../../src/core/sequence.js";
import type { Vtj1 } from "./device.js";
import { CONTROL_MARKS, HIGH_BYTE_MARKS, MENU_DISCARDS, SEQUENCE_MARKS } from "./findings.js";
import { sequence } from "./rows.js";

export function markError(device: Vtj1): void {
  device.markError();
}

export const STRAY_CONTROL: Sequence<Vtj1> = sequence("00-1F", "error", "Print a checkerboard", markError, {
  check: ({ modes }) => modes.showErrors && CONTROL_MARKS,
});

export const HIGH_BYTE: Sequence<Vtj1> = sequence("80-FF", "error", "Print a checkerboard", markError, {
  check: () => HIGH_BYTE_MARKS,
});

export const BROKEN: Sequence<Vtj1> = sequence("ESC", "error", "Drop the sequence and print a checkerboard", markError);

export const DISCARDED: Sequence<Vtj1> = sequence("00-FF", "discarded", "Lost while the menu is open", nothing, {
  check: () => MENU_DISCARDS,
});

/** A sequence that is well formed, but not for this terminal. Without its checkerboard it is merely unknown. */
export function reject(device: Vtj1): void {
  device.run(device.modes.showErrors ? BROKEN : undefined);
  if (device.modes.showErrors) device.report(SEQUENCE_MARKS);
}

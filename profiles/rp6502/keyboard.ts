import { ascii, BS, CR, DEL, ESC, HT } from "../../src/core/bytes.js";
import { codesOf, isCharacter, type Key, type KeyCodes } from "../../src/core/key.js";
import type { Rp6502 } from "./device.js";

const PLAIN: Record<string, number> = { Enter: CR, Backspace: DEL, Tab: HT, Escape: ESC };
const CURSOR_KEYS: Record<string, string> = { Up: "A", Down: "B", Right: "C", Left: "D", Home: "H", End: "F" };
const FIRST_FUNCTION_KEYS: Record<string, string> = { F1: "P", F2: "Q", F3: "R", F4: "S" };
// prettier-ignore
const NUMBERED_KEYS: Record<string, number> = {
  Insert: 2, Delete: 3, PageUp: 5, PageDown: 6, F5: 15, F6: 17, F7: 18, F8: 19, F9: 20, F10: 21, F11: 23, F12: 24,
};

function sequenceOf({ name, shift, alt, ctrl }: Key): string | undefined {
  const modifiers = 1 + (shift ? 1 : 0) + (alt ? 2 : 0) + (ctrl ? 4 : 0);
  if (name in NUMBERED_KEYS) return `\x1b[${NUMBERED_KEYS[name]}${modifiers > 1 ? `;${modifiers}` : ""}~`;
  const final = CURSOR_KEYS[name] ?? FIRST_FUNCTION_KEYS[name];
  if (final === undefined) return undefined;
  if (modifiers > 1) return `\x1b[1;${modifiers}${final}`;
  return name in CURSOR_KEYS ? `\x1b[${final}` : `\x1bO${final}`;
}

function plainByte(key: Key, device: Rp6502): number | undefined {
  if (!isCharacter(key)) return PLAIN[key.name];
  return key.name <= "~" ? ascii(key.name) : device.encode(key.name);
}

/** NUL cannot be typed. */
function controlByte({ name }: Key): number | undefined {
  if (name === "Backspace") return BS;
  return /^[a-z[\\\]^_{|}~]$/i.test(name) ? ascii(name) & 0x1f : undefined;
}

export function keyboard(key: Key, device: Rp6502): KeyCodes | undefined {
  // The system keeps two for itself: Ctrl-Alt-Delete stops the program, and Alt-F4 returns to the launcher.
  if (key.alt && (key.name === "F4" || (key.ctrl && key.name === "Delete"))) return [];
  const sequence = sequenceOf(key);
  if (sequence !== undefined) return codesOf(sequence);
  const plain = plainByte(key, device);
  const byte = key.ctrl ? (controlByte(key) ?? (key.alt ? plain : undefined)) : plain;
  if (byte === undefined) return undefined;
  return key.alt ? [ESC, byte] : [byte];
}

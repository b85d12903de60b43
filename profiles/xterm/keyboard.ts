import { ascii } from "../../src/core/bytes.js";
import { isCharacter, type Key, type KeyCodes } from "../../src/core/key.js";
import type { Xterm } from "./device.js";

/** What follows CSI, with no modifier. */
// prettier-ignore
const SEQUENCES: Record<string, string> = {
  Up: "A", Down: "B", Right: "C", Left: "D", End: "F", Home: "H", F1: "P", F2: "Q", F3: "R", F4: "S",
  Insert: "2~", Delete: "3~", PageUp: "5~", PageDown: "6~",
  F5: "15~", F6: "17~", F7: "18~", F8: "19~", F9: "20~", F10: "21~", F11: "23~", F12: "24~",
};
const CONTROLS: Record<string, string> = { Enter: "\r", Tab: "\t", Escape: "\x1b", Backspace: "\x7f" };

/** With Ctrl, where that is not simply the character's low five bits. */
// prettier-ignore
const WITH_CTRL: Record<string, string> = {
  " ": "\0", 2: "\0", 3: "\x1b", 4: "\x1c", 5: "\x1d", 6: "\x1e", 7: "\x1f", "/": "\x1f", 8: "\x7f", "?": "\x7f",
  Backspace: "\b",
};

function sequenceText(key: Key, application: boolean): string {
  const sequence = SEQUENCES[key.name];
  const [number, final] = [sequence.slice(0, -1), sequence.slice(-1)];
  const held = Number(key.shift) + 2 * Number(key.alt) + 4 * Number(key.ctrl);
  if (held > 0) return `\x1b[${number || 1};${held + 1}${final}`;
  return number === "" && (application || key.name.startsWith("F")) ? `\x1bO${final}` : `\x1b[${sequence}`;
}

function characterText(key: Key): string {
  const { name, ctrl, shift } = key;
  if (ctrl && name in WITH_CTRL) return WITH_CTRL[name];
  if (!isCharacter(key)) return shift && name === "Tab" ? "\x1b[Z" : CONTROLS[name];
  return ctrl && name >= "@" && name <= "~" ? String.fromCharCode(ascii(name) & 0x1f) : name;
}

export function keyboard(key: Key, { engine }: Xterm): KeyCodes {
  const text =
    key.name in SEQUENCES
      ? sequenceText(key, engine.modes.applicationCursorKeysMode)
      : (key.alt ? "\x1b" : "") + characterText(key);
  return [...new TextEncoder().encode(text)];
}

import { TermtwinError } from "../../core/errors.js";

// prettier-ignore
const SINGLE: Record<string, string> = {
  e: "\x1b", E: "\x1b", a: "\x07", b: "\b", t: "\t", n: "\n", v: "\v", f: "\f", r: "\r", "\\": "\\", '"': '"', "'": "'",
};

const ESCAPE = /\\(?:x([0-9a-fA-F]{1,2})|u([0-9a-fA-F]{4})|([0-3][0-7]{0,2}|[4-7][0-7]?)|(.?))/gs;

/**
 * Turns spelled-out bytes into bytes: \e, \033, \x1b and the rest of C's. `\u` gives a character. `character` makes
 * the result's form of that character; a byte is always one character of the same code.
 */
export function unescape(text: string, where: string, character: (text: string) => string): string {
  return text.replace(ESCAPE, (all, hex?: string, unicode?: string, octal?: string, letter?: string) => {
    if (hex !== undefined) return String.fromCharCode(parseInt(hex, 16));
    if (octal !== undefined) return String.fromCharCode(parseInt(octal, 8));
    if (unicode !== undefined) return character(String.fromCharCode(parseInt(unicode, 16)));
    if (letter !== undefined && letter in SINGLE) return SINGLE[letter];
    throw new TermtwinError(
      `${where}: "${all.trim()}" is no escape. Use \\e, \\r, \\n, \\t, \\xHH or \\033, and \\\\ for a backslash.`,
    );
  });
}

export function utf8AsLatin1(text: string): string {
  return Buffer.from(text).toString("latin1");
}

/** `text` is one character a byte. */
export function escapedBytes(text: string, where: string): Buffer {
  return Buffer.from(unescape(text, where, utf8AsLatin1), "latin1");
}

export function looksEscaped(start: string): boolean {
  return !start.includes("\x1b") && /\\(?:e|033|x1b)\[/i.test(start);
}

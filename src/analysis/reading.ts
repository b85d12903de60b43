// A piece in plain words. Rows and columns count from 1 here, as people count them.
import { escapeBytes, toBytes } from "../core/bytes.js";
import { formatColor, type Rgb } from "../core/colors.js";
import { attributeNames, type Look } from "../core/look.js";
import { isSupported, TEXT } from "../core/sequence.js";
import type { Choice, Piece, Position } from "../core/tracer.js";
import { counted } from "../core/words.js";
import { colorName } from "./color-name.js";
import { notationOfChoice } from "./notation.js";
import { type Meaning, meaningOf } from "./standard.js";
import { StandardReader } from "./standard-reader.js";

export function describePosition({ x, y }: Position): string {
  return `row ${y + 1}, column ${x + 1}`;
}

export function describeColor(color: Rgb): string {
  return `${colorName(color)} ${formatColor(color)}`;
}

export function describeStyle({ ink, paper, attributes }: Look): string {
  return [`${describeColor(ink)} on ${describeColor(paper)}`, ...attributeNames(attributes)].join(", ");
}

/** What xterm would take the piece for, if it is a whole sequence to xterm too. */
function standardMeaning({ head }: Piece): Meaning | undefined {
  const reader = new StandardReader();
  reader.start();
  return reader.read(head, 0, head.length) === head.length && reader.done ? meaningOf(reader) : undefined;
}

export function nameOf(piece: Piece): string {
  if (!piece.finished) return "unfinished";
  return piece.row?.name ?? standardMeaning(piece)?.name ?? "unknown";
}

function describeChoice(choice: Choice): string {
  const { row, family, on } = choice;
  if (row === undefined || !isSupported(row)) return `${notationOfChoice(choice)} is ignored`;
  return family === "SGR" ? row.description : `${row.description}: ${on ? "on" : "off"}`;
}

function actionOf(piece: Piece): string {
  const { row, choices } = piece;
  if (!piece.finished) return "The input ends inside this sequence";
  if (row !== undefined) return choices.length > 0 ? choices.map(describeChoice).join(", ") : row.description;
  const meaning = standardMeaning(piece);
  if (meaning === undefined) return "Not understood, and dropped up to here";
  return meaning.description ? `Ignored (on xterm: ${meaning.description})` : "Ignored";
}

/** What could be seen to happen. */
export function outcomesOf({ from, to, pen, reply, bells, scrolled, cleared }: Piece): string[] {
  return [
    cleared && "the screen is cleared or switched",
    scrolled > 0 && `scrolls ${counted(scrolled, "row")}`,
    (from.x !== to.x || from.y !== to.y) && `cursor at ${describePosition(to)}`,
    pen && `pen ${describeStyle(pen)}`,
    reply && `replies ${escapeBytes(toBytes(reply))}`,
    bells > 0 && "rings",
  ].flatMap((outcome) => outcome || []);
}

export function effectOf(piece: Piece): string {
  const action = piece.row === TEXT ? `Print ${counted(piece.length, "byte")}` : actionOf(piece);
  return [action, ...outcomesOf(piece)].join("; ");
}

import { toHex } from "../../core/bytes.js";
import { TEXT } from "../../core/sequence.js";
import type { Piece } from "../../core/tracer.js";
import type { Twin } from "../../core/twin.js";
import { notationOf } from "../notation.js";
import { effectOf, nameOf, outcomesOf } from "../reading.js";
import { hasTable } from "../require-table.js";
import { type Both, both, type Cause, type Excerpt } from "./difference.js";
import { describeSizes } from "./exact.js";

/** The stretch of the stream after which two twins stopped agreeing. */
export interface Parting {
  offset: number;
  /** Each twin's first few pieces from there on. */
  pieces: Both<Piece[]>;
  /** If both began with text: how far into it their cells first differ. */
  inText?: number;
  /** Whether it happened at the edge of the smaller screen. */
  atEdge: boolean;
}

export const NO_EXCERPT: Excerpt = { offset: 0, length: 0, bytes: "", sequence: "", name: "" };

/** The one character at `index` of some text: a byte, or if it looks like UTF-8, all of its bytes. */
export function characterIn({ offset, head }: Pick<Piece, "offset" | "head">, index: number): Excerpt {
  let end = index + 1;
  while (head[index] >= 0xc2 && end < index + 4 && (head[end] & 0xc0) === 0x80) end++;
  return {
    offset: offset + index,
    length: end - index,
    bytes: toHex(head.subarray(index, end)),
    sequence: "text",
    name: "text",
  };
}

function describePieces(twin: Twin, pieces: readonly Piece[], blamed: Excerpt): string {
  const within = pieces.filter(({ offset }) => offset < blamed.offset + blamed.length);
  if (!hasTable(twin))
    return within.flatMap(outcomesOf).slice(-2).join("; ") || "Leaves the cursor and the pen as they are";
  const steps = within.map((piece, index) => {
    const text = index > 0 && piece.row === TEXT ? "the rest is printed" : effectOf(piece);
    const warning = piece.findings.at(0)?.message;
    return warning ? `${text} (${warning})` : text;
  });
  return [...new Set(steps)].join("; then ");
}

/** Blames the first piece after the last agreement. Where the twins cut it differently, the longer cut tells more. */
function blamedIn(twins: Both<Twin>, { pieces, inText }: Parting): Excerpt | undefined {
  const firsts = pieces.flatMap((own, side) => (hasTable(twins[side]) || !twins.some(hasTable) ? own.slice(0, 1) : []));
  const weight = ({ row, length }: Piece): number => (row === TEXT ? 0 : 2 * length + (row ? 1 : 0));
  const piece = firsts.toSorted((one, other) => weight(other) - weight(one)).at(0);
  if (piece === undefined) return undefined;
  if (piece.row === TEXT && inText !== undefined && inText < piece.head.length) return characterIn(piece, inText);
  const { offset, length, head, row } = piece;
  return { offset, length, bytes: toHex(head), sequence: notationOf(head, row), name: nameOf(piece) };
}

/** `cells` says what each shows where they differ. */
export function causeOf(twins: Both<Twin>, parting: Parting, cells: Both<string>): Cause {
  const blamed = blamedIn(twins, parting);
  const size = parting.atEdge;
  const sizes = `the screens differ in size: ${describeSizes(twins)}`;
  const named = (words: Both<string>): string => both(twins, ({ name }, side) => `${name}: ${words[side]}`).join(". ");
  if (blamed === undefined) {
    return {
      ...NO_EXCERPT,
      offset: parting.offset,
      size,
      reason: size ? sizes : `no byte is to blame. ${named(cells)}`,
    };
  }
  const printsOtherwise = blamed.name === "text" && !size && parting.inText !== undefined;
  const effects = both(twins, (twin, side) =>
    printsOtherwise ? `Shows ${cells[side]}` : describePieces(twin, parting.pieces[side], blamed),
  );
  return { ...blamed, size, effects, reason: size ? sizes : named(effects) };
}

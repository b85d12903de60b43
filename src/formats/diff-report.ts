import type { Difference, DiffReport, Excerpt } from "../analysis/diff/difference.js";
import { describePosition } from "../analysis/reading.js";
import { escapeBytes } from "../core/bytes.js";
import { counted, listOf, printable } from "../core/words.js";
import type { Emphasis } from "./emphasis.js";

const MOST_ROWS = 8;
const MOST_QUOTED_BYTES = 24;

type Screens = Omit<Difference, "cause">;

export function headlineOf({ profiles, before, ...position }: Screens): string {
  const when = before === undefined ? "" : `, before the clear at byte ${before}`;
  return `${listOf(profiles)} differ from ${describePosition(position)}${when}`;
}

export function sameLine({ profiles, compare }: DiffReport): string {
  return `${listOf(profiles)} show the same${compare === "style" ? "" : ` (--compare ${compare})`}`;
}

function quote({ offset, bytes, sequence, name }: Excerpt): string {
  const shown =
    escapeBytes(Buffer.from(bytes, "hex").subarray(0, MOST_QUOTED_BYTES)) +
    (bytes.length > 2 * MOST_QUOTED_BYTES ? "..." : "");
  if (name === "text") return `byte ${offset}, text "${shown}"`;
  return `byte ${offset}, ${sequence}${[sequence, "unknown"].includes(name) ? "" : ` (${name})`}`;
}

export function causeLines({ profiles, cause }: Difference): string[] {
  const { effects, writers, size, reason, length } = cause;
  const each = (words: readonly string[]): string[] => profiles.map((name, side) => `  ${name}: ${words[side]}`);
  if (length === 0) return [reason];
  if (writers)
    return [
      size ? `${reason.split(";")[0]}. That cell was last written by` : "that cell was last written by",
      ...each(writers.map((writer) => (writer ? quote(writer) : "nothing"))),
    ];
  return size || !effects ? [`${quote(cause)}: ${reason}`] : [`${quote(cause)}:`, ...each(effects)];
}

/** The differing rows, one above the other, with marks under the cells that differ. */
export function rowLines({ profiles, rows, cells, x, screens }: Screens, { dim, red }: Emphasis): string[] {
  const names = profiles.map(printable);
  const width = Math.max(...names.map(({ length }) => length)) + 2;
  const lines = rows.slice(0, MOST_ROWS).flatMap(({ y, text, columns }, index) => {
    const marks = Array.from({ length: (columns.at(-1) ?? 0) + 1 }, (_, column) =>
      columns.includes(column) ? "^" : " ",
    ).join("");
    const shown = names.map((name, side) => `  ${name.padEnd(width)}${dim("│")}${printable(text[side])}`);
    return [...(index > 0 ? [dim(`  row ${y + 1}`)] : []), ...shown, `  ${" ".repeat(width)} ${red(marks)}`];
  });
  if (rows.length > MOST_ROWS) lines.push(dim(`  and ${counted(rows.length - MOST_ROWS, "more row")}`));
  // Where the glyphs are the same, the rows alone do not show what differs.
  const [one, other] = screens.pictures.map((picture) => picture.rows[rows[0]?.y - screens.firstRow]?.cells[x]?.text);
  if (one === other) lines.push(...names.map((name, side) => `  ${name.padEnd(width)}${printable(cells[side])}`));
  return lines;
}

export function formatDiff(report: DiffReport, emphasis: Emphasis): string {
  if (report.same) return `${printable(sameLine(report))}\n`;
  const blocks = report.differences.map((difference) => {
    const cause = causeLines(difference).map((line) => `  ${printable(line)}`);
    return [emphasis.bold(printable(headlineOf(difference))), "", ...rowLines(difference, emphasis), ...cause, ""].join(
      "\n",
    );
  });
  return blocks.join("\n");
}

/** The report as `--format json` gives it: all but the pictures. */
export function withoutScreens(report: DiffReport): object {
  return { ...report, differences: report.differences.map((difference) => ({ ...difference, screens: undefined })) };
}

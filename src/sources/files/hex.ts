import { TermtwinError } from "../../core/errors.js";

/** `xxd`: an offset and a colon, then groups of digits up to the two spaces before the text. */
const XXD_LINE = /^\s*([0-9a-f]{4,16}): {1,2}([0-9a-f]+(?: [0-9a-f]+)*)(?:\s\s.*|\s*)$/is;
/** `hexdump -C` and `od -A x -t x1`: an offset, single bytes, and perhaps the text between bars. */
const DUMP_LINE = /^\s*([0-9a-f]{6,16})((?:\s+[0-9a-f]{2})*)\s*(?:[|>].*)?$/is;
/** The same form is also plain hex, unless it starts at offset 0 or shows its text. */
const DUMP_START = /^\s*(?:0{6,}\s+[0-9a-f]{2}(?:\s|$)|[0-9a-f]{6,16}\s[^|]*\|)/i;
const WORD_DUMP_START = /^\s*0{7} [0-9a-f]{4}/i;
const MOST_LINE_CHARACTERS_IN_A_DUMP = 2000;
const REPEAT_BLOCK_BYTES = 1 << 16;

function* plainBytes(line: string, where: string): Generator<Buffer> {
  let digits = "";
  for (const word of line.replace(/(?=\$|\\x)/gi, " ").match(/[^\s,;]+/g) ?? []) {
    const bare = word.replace(/^(0x|\$|\\x)/i, "");
    const padded = bare !== word && bare.length === 1 ? `0${bare}` : bare;
    if (!/^[0-9a-f]+$/i.test(padded) || padded.length % 2 !== 0) {
      throw new TermtwinError(
        `${where}: "${word.slice(0, 24)}" is not hex. Write two digits a byte, as in 1b 5b, 1B5B, 0x1b or $1B.`,
      );
    }
    digits += padded;
  }
  yield Buffer.from(digits, "hex");
}

/** Reads hex as people paste it, a line at a time. The first line tells whether it is a dump with offsets. */
export class HexReader {
  private form: "xxd" | "dump" | "plain" | undefined = undefined;
  private previous = Buffer.alloc(0);
  private offset: number | undefined = undefined;
  /** After a line with a star, which stands for repeats of the line before. */
  private repeating = false;

  /** `where` names the line in an error. */
  *read(line: string, where: string): Generator<Buffer> {
    if (line.trim() === "") return;
    this.form ??= formOf(line, where);
    if (this.form === "plain") return yield* plainBytes(line, where);
    if (line.trim() === "*") return void (this.repeating = true);
    const pattern = this.form === "xxd" ? XXD_LINE : DUMP_LINE;
    const [, start, groups = ""] = (line.length <= MOST_LINE_CHARACTERS_IN_A_DUMP && pattern.exec(line)) || [];
    const digits = groups.replace(/\s/g, "");
    if (start === undefined || digits.length % 2 !== 0) {
      throw new TermtwinError(
        `${where} is not in the form of the hex dump before it. Give the dump alone, as its tool printed it.`,
      );
    }
    const offset = parseInt(start, 16);
    if (this.repeating) yield* this.repeatsUpTo(offset);
    this.repeating = false;
    this.previous = Buffer.from(digits, "hex");
    this.offset = offset + this.previous.length;
    yield this.previous;
  }

  private *repeatsUpTo(offset: number): Generator<Buffer> {
    const { previous } = this;
    if (previous.length === 0 || this.offset === undefined) return;
    const block = previous.length * Math.ceil(REPEAT_BLOCK_BYTES / previous.length);
    for (let left = offset - this.offset; left > 0; left -= block) yield Buffer.alloc(Math.min(left, block), previous);
  }
}

function formOf(line: string, where: string): "xxd" | "dump" | "plain" {
  if (WORD_DUMP_START.test(line)) {
    throw new TermtwinError(
      `${where} is a dump of 16-bit words, whose byte order is unknown. Make it with hexdump -C or xxd.`,
    );
  }
  if (/^\s*[0-9a-f]{4,16}: /i.test(line)) return "xxd";
  return DUMP_START.test(line) ? "dump" : "plain";
}

export function* hexBytes(text: string, name: string): Generator<Buffer> {
  const reader = new HexReader();
  for (const line of text.split(/\r\n?|\n/)) yield* reader.read(line, name);
}

/** Whether the start of a file is hex and nothing else. Its last line may be cut off. */
export function looksLikeHex(start: string): boolean {
  const [first = ""] = start.trimStart().split(/[\r\n]/);
  if (/^[0-9a-f]{7,8}(: [0-9a-f]{2}| {2}[0-9a-f]{2} )/i.test(first)) return true;
  return /^(?:[0-9a-f\s,;$]|(?<=0)x){6,}$/i.test(start) && /[a-f]/i.test(start) && /\d/.test(start);
}

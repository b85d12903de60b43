import { ascii, BEL, byteName, CAN, DEL, ESC, SPACE, SUB } from "../core/bytes.js";

const enum State {
  Start,
  Escape,
  Csi,
  Text,
  TextEscape,
  Done,
}

/** The sequences that carry a string, by the byte after ESC. */
export const STRING_KINDS: Readonly<Record<string, string>> = { "]": "OSC", P: "DCS", _: "APC", "^": "PM", X: "SOS" };

const MOST_NUMBERS = 16;
const MOST_CODE_LENGTH = 24;
const QUESTION_MARK = ascii("?");

/**
 * Finds where xterm would end one control or sequence, and what it would call it. It acts on nothing: its only use is
 * to tell what a program meant by a piece that a device did not know.
 */
export class StandardReader {
  /** As in the tables: "VT", "ESC ( B", "CSI ? h"; for a string only "OSC", "DCS" and so on. */
  code = "";
  numbers: number[] = [];
  /** Whether a string has the form of a query. */
  asks = false;
  private state = State.Done;
  private previous = 0;

  get done(): boolean {
    return this.state === State.Done;
  }

  get inString(): boolean {
    return this.state === State.Text || this.state === State.TextEscape;
  }

  start(): void {
    this.state = State.Start;
    this.code = "";
    this.numbers = [0];
    this.asks = false;
    this.previous = 0;
  }

  /** Reads until the sequence or the bytes end, and returns where it stopped. */
  read(bytes: Uint8Array, at: number, end: number): number {
    while (at < end && this.state !== State.Done) this.state = this.next(bytes[at++]);
    return at;
  }

  private next(byte: number): State {
    const { state } = this;
    if (state === State.Start) {
      this.code = byteName(byte);
      return byte === ESC ? State.Escape : State.Done;
    }
    if (byte === CAN || byte === SUB) return State.Done;
    if (state === State.Text) return this.nextInString(byte);
    if (state === State.TextEscape && byte === ascii("\\")) return State.Done;
    if (byte === ESC || state === State.TextEscape) {
      this.start();
      this.state = this.next(ESC);
      return byte === ESC ? this.state : this.next(byte);
    }
    if (byte < SPACE || byte === DEL) return state;
    return state === State.Escape ? this.nextInEscape(byte) : this.nextInCsi(byte);
  }

  private nextInEscape(byte: number): State {
    const character = String.fromCharCode(byte);
    const opened = character === "[" ? "CSI" : STRING_KINDS[character];
    if (this.code === "ESC" && opened) {
      this.code = opened;
      return opened === "CSI" ? State.Csi : State.Text;
    }
    this.extendCode(byte);
    return byte < 0x30 ? State.Escape : State.Done;
  }

  private nextInCsi(byte: number): State {
    if (byte === ascii(";") || byte === ascii(":")) {
      if (this.numbers.length < MOST_NUMBERS) this.numbers.push(0);
    } else if (!this.addDigit(byte)) {
      this.extendCode(byte);
    }
    return byte < 0x40 ? State.Csi : State.Done;
  }

  private nextInString(byte: number): State {
    if (byte === ESC) return State.TextEscape;
    if (byte === BEL && this.code === "OSC") return State.Done;
    // `previous` stays 0 while the leading number lasts.
    if (this.previous === 0 && this.addDigit(byte)) return State.Text;
    if (this.code === "OSC") this.asks = byte === QUESTION_MARK && this.previous === ascii(";");
    else if (byte === ascii("q") && (this.previous === ascii("$") || this.previous === ascii("+"))) this.asks = true;
    this.previous = byte;
    return State.Text;
  }

  private addDigit(byte: number): boolean {
    if (byte < 0x30 || byte > 0x39) return false;
    const last = this.numbers.length - 1;
    this.numbers[last] = Math.min(this.numbers[last] * 10 + byte - 0x30, 0xffff);
    return true;
  }

  private extendCode(byte: number): void {
    if (this.code.length < MOST_CODE_LENGTH) this.code += ` ${byteName(byte)}`;
  }
}

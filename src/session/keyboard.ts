import { toLatin1 } from "../core/bytes.js";
import { messageOf } from "../core/errors.js";
import { codesOf, isCharacter, key, type Key, type KeyCodes, keyLabel } from "../core/key.js";
import { sleep } from "./pump.js";
import type { Seat } from "./seat.js";
import type { Session } from "./session.js";

/** As long as the RP6502's own tools hold it. */
const BREAK_MILLISECONDS = 100;

/** A line end, a character in UTF-8, or any other byte. */
const STROKE = /\r\n?|[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|./gs;

/** Types into a session on each device's own keyboard. What is typed goes out in order. */
export class Keyboard {
  /** Whether the host's bytes pass unchanged. */
  passesThrough: boolean;
  /** Hears of a key that could not be sent, in words. */
  onLacking: (message: string) => void;
  private turn = Promise.resolve();

  constructor(private readonly session: Session) {
    this.passesThrough = session.settings.keys === "host";
    this.onLacking = session.notify;
  }

  /** Resolves once all that has been typed so far has gone out. */
  get drained(): Promise<void> {
    return this.turn;
  }

  press(pressed: Key): Promise<void> {
    return this.inTurn((seat) => this.send(seat, this.codesFor(seat, pressed)));
  }

  sendUnchanged(bytes: Uint8Array): Promise<void> {
    return this.inTurn((seat) => this.send(seat, Array.from(bytes)));
  }

  /** Types text in UTF-8. Line ends are the device's Enter, and other characters its keys. */
  typeText(text: Uint8Array): Promise<void> {
    return this.inTurn((seat) => this.type(seat, text, true));
  }

  /** As `typeText`, but bytes above 0x7F are not taken for characters. */
  typeBytes(bytes: Uint8Array): Promise<void> {
    return this.inTurn((seat) => this.type(seat, bytes, false));
  }

  sendEndOfFile(atLineStart: boolean): Promise<void> {
    return this.inTurn(async ({ editor, source }) => {
      await editor?.flush();
      await source.sendEndOfFile?.(atLineStart || editor !== undefined);
    });
  }

  sendBreak(): void {
    const { source } = this.session.seats[0];
    if (!source.request) return this.onLacking("Only a serial port or telnet can carry a break.");
    source.request({ breakMilliseconds: BREAK_MILLISECONDS }).catch((error) => this.onLacking(messageOf(error)));
  }

  private inTurn(action: (seat: Seat) => Promise<void>): Promise<void> {
    const { session } = this;
    const { typists } = session;
    return (this.turn = this.turn
      .then(() => Promise.all(typists.map(action)))
      .then(
        () => {},
        (error) => session.stop(error),
      ));
  }

  private async send(seat: Seat, codes: KeyCodes): Promise<void> {
    const sent = seat.send(codes);
    this.session.pumpOf(seat).touch();
    this.session.changed();
    await sent;
  }

  private codesFor(seat: Seat, pressed: Key): KeyCodes {
    const { twin } = seat;
    const codes = twin.press(pressed);
    if (codes === undefined) {
      this.onLacking(
        `${twin.name} has no ${isCharacter(pressed) && !pressed.ctrl && !pressed.alt ? `key for ${pressed.name}` : `${keyLabel(pressed)} key`}.`,
      );
    } else if (codes.some((code) => code > 0xff) && !seat.sendsPackets && !seat.editor) {
      this.onLacking(`On ${twin.name}, ${keyLabel(pressed)} is an event and no byte. To send it, pass --keys events.`);
    } else if (
      codes.length === 1 &&
      pressed.name > "\x7f" &&
      this.session.settings.encoding === "utf8" &&
      !seat.editor
    ) {
      // The other side speaks UTF-8, so it gets the character and not the code page's byte.
      return Array.from(Buffer.from(pressed.name));
    }
    return codes ?? [];
  }

  private strokeCodes(seat: Seat, stroke: string, asText: boolean): KeyCodes {
    if (this.passesThrough) return codesOf(stroke);
    if (/^[\r\n]/.test(stroke)) return this.codesFor(seat, key("Enter"));
    const isKey = /^[ -~]$/.test(stroke) || (asText && stroke.length > 1);
    return isKey ? this.codesFor(seat, key(Buffer.from(stroke, "latin1").toString())) : codesOf(stroke);
  }

  private async type(seat: Seat, bytes: Uint8Array, asText: boolean): Promise<void> {
    const { charDelay = 0, lineDelay = 0 } = this.session.settings;
    const pump = this.session.pumpOf(seat);
    let codes: number[] = [];
    for (const stroke of toLatin1(bytes).match(STROKE) ?? []) {
      if (pump.ending !== undefined) return;
      const strokeCodes = this.strokeCodes(seat, stroke, asText);
      const pauseAfter = /^[\r\n]/.test(stroke) ? lineDelay : 0;
      for (const code of strokeCodes) {
        codes.push(code);
        if (charDelay === 0) continue;
        await this.send(seat, codes.splice(0));
        await sleep(charDelay);
      }
      if (pauseAfter === 0) continue;
      await this.send(seat, codes);
      codes = [];
      await sleep(pauseAfter);
    }
    await this.send(seat, codes);
  }
}

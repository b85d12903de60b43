// The public interface of @xterm/headless is asynchronous and tells of a scroll or a clear only afterwards, so this
// profile works on the private parts described here. They are why the package's version is pinned.
import { createRequire } from "node:module";
import type { IBufferCell, Terminal } from "@xterm/headless";

/** The pen, or what a cell took from it. */
export interface Attributes extends Omit<IBufferCell, "getWidth" | "getChars" | "getCode"> {
  readonly fg: number;
  readonly bg: number;
  readonly extended: { readonly ext: number; readonly underlineColor: number };
  hasExtendedAttrs(): number;
  getUnderlineStyle(): number;
  getUnderlineColor(): number;
  isUnderlineColorRGB(): boolean;
  clone(): Attributes;
}

export interface Line {
  loadCell(x: number, target: Attributes): void;
  getWidth(x: number): number;
  getCodePoint(x: number): number;
  getString(x: number): string;
  isCombined(x: number): number;
}

/** With no scrollback, a line's index is its row. After the last column is written, `x` is one beyond it. */
export interface Screen {
  readonly x: number;
  readonly y: number;
  readonly scrollTop: number;
  readonly scrollBottom: number;
  readonly lines: { get(y: number): Line };
}

export interface Numbers {
  readonly params: Int32Array;
}

export type TakesText = (codePoints: Uint32Array, from: number, to: number) => void;

export const enum ColorAction {
  Report,
  Set,
  Restore,
}

export type ColorRequest =
  | { type: ColorAction.Report; index: number }
  | { type: ColorAction.Set; index: number; color: [number, number, number] }
  | { type: ColorAction.Restore; index?: number };

export const enum State {
  Ground = 0,
  /** From here on the states are those of strings. */
  FirstString = 7,
}

export interface StateMachine {
  readonly currentState: State;
  /** Of the character just printed; its width is in bits 1 and 2. */
  readonly precedingJoinState: number;
  readonly _oscParser: { start(): void; put: TakesText };
  readonly _dcsParser: { hook(): void; put: TakesText };
  parse(codePoints: Uint32Array, length: number): void;
}

export const ROW_EDITS = ["insertChars", "deleteChars", "eraseChars", "eraseInLine"] as const;
export const SCREEN_EDITS = [
  "scrollLeft",
  "scrollRight",
  "insertColumns",
  "deleteColumns",
  "screenAlignmentPattern",
] as const;

type HandlerName =
  | (typeof ROW_EDITS | typeof SCREEN_EDITS)[number]
  | `${"insert" | "delete"}Lines`
  | `scroll${"Up" | "Down"}`
  | `cursor${"Forward" | "Backward"}Tab`
  | "eraseInDisplay"
  | "repeatPrecedingCharacter"
  | "reverseIndex"
  | "fullReset";

export interface Handlers extends Record<HandlerName, (numbers: Numbers) => void> {
  readonly _parser: StateMachine;
  print: TakesText;
  getAttrData(): Attributes;
  onColor(listener: (requests: ColorRequest[]) => void): void;
  /** Brings the cursor inside the screen, or inside the margins in origin mode, as most handlers do first. */
  _restrictCursor(lastColumn?: number): void;
}

export interface Core {
  readonly buffer: Screen;
  readonly buffers: { activateAltBuffer(): void; activateNormalBuffer(): void };
  readonly coreService: {
    isCursorHidden: boolean;
    readonly modes: { readonly insertMode: boolean };
    readonly decPrivateModes: { readonly cursorStyle?: "block" | "underline" | "bar" };
  };
  readonly unicodeService: { wcwidth(codePoint: number): number };
  readonly _bufferService: { scroll(): void };
  readonly _inputHandler: Handlers;
}

export type Engine = Terminal & { readonly _core: Core };

/** Loads the package, which nobody pays for until an xterm twin is made. */
export function startEngine(cols: number, rows: number): Engine {
  const headless = createRequire(import.meta.url)("@xterm/headless") as { Terminal: typeof Terminal };
  const windowOptions = { getWinSizeChars: true };
  const options = { cols, rows, scrollback: 0, logLevel: "off", allowProposedApi: true, windowOptions } as const;
  return new headless.Terminal(options) as Engine;
}

/** Has `listener` called just before each call of a method, with its first argument. */
export function before<Name extends string>(
  owner: Record<NoInfer<Name>, (numbers: Numbers) => void>,
  name: Name,
  listener: (numbers: Numbers) => void,
): void {
  const method: (...all: [Numbers]) => void = owner[name].bind(owner);
  owner[name] = (...all) => {
    listener(all[0]);
    return method(...all);
  };
}

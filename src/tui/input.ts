import { ESC } from "../core/bytes.js";
import { type Key, keyLabel, parseKey } from "../core/key.js";
import { commandFor, commandsOf } from "./commands.js";
import { type HostInput, HostKeys } from "./host-keys.js";
import type { View } from "./view.js";

/** How long an ESC may wait for the rest of a key. */
const ESCAPE_MILLISECONDS = 80;

/** Sends each of the host's keys where it belongs: to the view after the prefix, and otherwise to the device. */
export class Input {
  /** Whether the prefix has just been pressed. */
  prefixed = false;
  private readonly keys = new HostKeys();
  private timer: NodeJS.Timeout | undefined = undefined;

  constructor(
    private readonly view: View,
    private readonly prefix: Key,
  ) {}

  read(bytes: Uint8Array): void {
    clearTimeout(this.timer);
    this.handle(this.keys.read(bytes));
    if (this.keys.waiting) this.timer = setTimeout(() => this.handle(this.keys.flush()), ESCAPE_MILLISECONDS);
  }

  private handle(inputs: readonly HostInput[]): void {
    for (const input of inputs) this.route(input);
    this.view.session.changed();
  }

  private route(input: HostInput): void {
    const { view, prefixed } = this;
    const { key } = input;
    const isPrefix = key !== undefined && keyLabel(key) === keyLabel(this.prefix);
    const wasHelping = view.helping;
    this.prefixed = view.helping = false;
    if (isPrefix && !prefixed) this.prefixed = true;
    else if (prefixed && key && !isPrefix) this.command(key);
    else if (key?.alt && keyLabel({ ...key, alt: false }) === keyLabel(this.prefix)) this.escapeThenPrefix();
    else if (!wasHelping) this.type(input);
  }

  /** Escape with the prefix hard on its heels looks like Alt, and must not block the way out. */
  private escapeThenPrefix(): void {
    this.type({ bytes: Uint8Array.of(ESC), key: parseKey("Escape") });
    this.prefixed = true;
  }

  private command(key: Key): void {
    const command = commandFor(commandsOf(this.view), key);
    if (command) command.run(key);
    else
      this.view.hint(
        `${keyLabel(this.prefix)} ${keyLabel(key)} does nothing. ${keyLabel(this.prefix)} ? lists the keys.`,
      );
  }

  private type({ bytes, key, pasted }: HostInput): void {
    const { view } = this;
    const { keyboard, replay } = view;
    // A recording takes no keys, so Ctrl-C may do as it usually does, and a paused one needs no prefix.
    if (key && replay && key.ctrl && key.name === "c") return view.quit();
    if (key && replay?.paused && /^[ps. ]$/i.test(key.name)) return this.command(key);
    view.follow();
    if (pasted) void keyboard.typeText(bytes);
    else if (keyboard.passesThrough) void keyboard.sendUnchanged(bytes);
    else if (key) void keyboard.press(key);
  }
}

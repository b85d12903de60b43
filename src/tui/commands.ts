import type { Key } from "../core/key.js";
import type { View } from "./view.js";

/** What a key does after the prefix. */
export interface Command {
  keys: readonly string[];
  /** How the help lists the keys, if not by the first. */
  label?: string;
  description: string;
  run(pressed: Key): void;
}

const DIRECTIONS: Record<string, [across: number, down: number]> = {
  Up: [0, -1],
  Down: [0, 1],
  Left: [-1, 0],
  Right: [1, 0],
};

export function commandsOf(view: View): Command[] {
  const { session, keyboard, replay } = view;
  const { twin, source } = session.seats[session.focus];
  const several = session.seats.length > 1;
  const commands: (Command | false | undefined)[] = [
    { keys: ["x", "q"], description: "Quit", run: () => view.quit() },
    { keys: ["b"], description: "Send a break", run: () => keyboard.sendBreak() },
    source.send && {
      keys: ["k"],
      description: "Switch between the device's keys and the host's bytes",
      run: () => (keyboard.passesThrough = !keyboard.passesThrough),
    },
    {
      keys: Object.keys(DIRECTIONS),
      label: "Arrows",
      description: "Pan a clipped screen; typing follows the cursor again",
      run: ({ name }) => view.pan(...DIRECTIONS[name]),
    },
    { keys: ["f"], description: "Follow the cursor again", run: () => view.follow() },
    several && {
      keys: ["Tab"],
      description: "Focus the next device",
      run: ({ shift }) => view.moveFocus(shift ? -1 : 1),
    },
    several && {
      keys: ["d"],
      description: "Highlight the cells that differ",
      run: () => (view.highlighting = !view.highlighting),
    },
    replay && { keys: ["p", " "], description: "Pause, or play on", run: () => replay.togglePause() },
    replay && { keys: ["s", "."], description: "Run one sequence", run: () => replay.step() },
    ...(twin.profile.actions ?? []).map(({ key, description, run }) => ({
      keys: [key],
      description,
      run: () => run(twin.device),
    })),
    { keys: ["?"], description: "List these keys", run: () => (view.helping = true) },
  ];
  return commands.flatMap((command) => command || []);
}

/** Letter case and Ctrl do not matter, since fingers are often slow to leave the prefix. */
export function commandFor(commands: readonly Command[], { name }: Key): Command | undefined {
  return commands.find(({ keys }) => keys.includes(name.length === 1 ? name.toLowerCase() : name));
}

export function helpLines(commands: readonly Command[], prefix: string): string[] {
  const rows = commands.map(({ keys: [first], label, description }) => [
    label ?? (first.length === 1 ? first.toUpperCase() : first),
    description,
  ]);
  return [...rows, [prefix, `Send ${prefix} itself`]].map(
    ([keys, description]) => `${prefix} ${keys.padEnd(9)} ${description}`,
  );
}

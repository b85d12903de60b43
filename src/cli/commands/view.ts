import { isatty } from "node:tty";
import type { Rgb } from "../../core/colors.js";
import { TermtwinError } from "../../core/errors.js";
import { type Key, parseKey } from "../../core/key.js";
import { isBlank, type Look } from "../../core/look.js";
import { DEFAULT_PROFILE } from "../../defaults.js";
import { cropped, widened } from "../../formats/screens.js";
import { addHints } from "../../session/hints.js";
import { Keyboard } from "../../session/keyboard.js";
import type { Session } from "../../session/session.js";
import type { View } from "../../tui/view.js";
import { colorDepth } from "../colors.js";
import type { Flags } from "../flags.js";
import { notifier } from "../messages.js";
import { Output } from "../output.js";
import { loadSpecs } from "../profile-loader.js";
import { hasSource, open, runInterruptibly, statusOf, typeStandardInput } from "../run.js";
import { asShell, linesOf, run as render } from "./render.js";

const MOST_NOTICES = 20;

/** Takes "ctrl+b" and the other usual spellings, such as "C-b", "^B" or just "b". */
function parsePrefix(text: string): Key {
  const prefix = parseKey(text.replace(/^(c-|\^|)(?=.$)/i, "ctrl+"));
  const { name, ctrl } = prefix;
  // Ctrl-I, Ctrl-M and Ctrl-[ arrive as Tab, Enter and Escape.
  if (name.length === 1 && ctrl ? /^[a-hj-ln-z\\\]^_ ]$/.test(name) : /^F\d+$/.test(name)) return prefix;
  throw new TermtwinError(`"${text}" cannot be the prefix. Pick a control key such as ctrl+b, or a function key.`);
}

async function leaveLastScreens({ seats }: Session, interrupted: boolean): Promise<void> {
  const output = await Output.open({}, ["text", "ansi"]);
  const screens = seats.map(({ twin }) => {
    const picture = twin.picture();
    const rows = picture.rows
      .map(widened)
      .map(({ cells, size }) => ({ cells: trimmedTo(cells, output.width, picture.paper), size }));
    return { name: twin.name, picture: cropped({ ...picture, rows, screenRows: rows.length }) };
  });
  output.writeLines(linesOf(screens, output));
  await output.close(interrupted);
}

/** On a narrow host, blanks at the end of a row would wrap into rows of their own. */
function trimmedTo(cells: readonly Look[], width: number | undefined, paper: Rgb): readonly Look[] {
  return cells.slice(
    0,
    Math.max(width ?? Infinity, 1 + cells.findLastIndex((look) => !isBlank(look) || look.paper !== paper)),
  );
}

async function watch(files: string[], flags: Flags): Promise<number> {
  const prefix = parsePrefix(flags.prefix ?? "ctrl+a");
  const specs = await loadSpecs(flags.profile ?? [DEFAULT_PROFILE]);
  const { View } = await import("../../tui/view.js");
  const shell = !hasSource(files, flags) && isatty(0) ? { command: [process.env.SHELL || "/bin/sh"] } : {};
  // A notice passes quickly in the status line, so it is told again afterwards.
  const notices = new Set<string>();
  let view: View | undefined = undefined;
  const session = await open(specs, files, { ...flags, ...shell }, (message) => {
    if (notices.size < MOST_NOTICES) notices.add(message);
    if (!flags.quiet) view?.hint(message);
  });
  addHints(session);
  const keyboard = new Keyboard(session);
  const shown = (view = new View(session, keyboard, { ...flags, prefix, depth: colorDepth(true) }));
  await typeStandardInput(session, keyboard);
  const result = await runInterruptibly(
    session,
    () => shown.run(),
    () => shown.quit(),
  );
  await leaveLastScreens(session, result.interruption !== undefined);
  notices.forEach(notifier(flags));
  return statusOf(session, result, result.status);
}

export function run(files: string[], flags: Flags): Promise<number> {
  const live = isatty(1) && flags.format === undefined && flags.output === undefined && !flags.scrollback;
  return live ? watch(files, flags).catch(asShell) : render(files, flags);
}

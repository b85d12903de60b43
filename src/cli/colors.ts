import type { Emphasis } from "../formats/emphasis.js";
import type { ColorDepth } from "../formats/sgr.js";

function forcedDepth(): ColorDepth | undefined {
  const { FORCE_COLOR: forced } = process.env;
  if (forced === undefined) return undefined;
  return forced === "0" || forced === "false" ? 0 : forced === "3" ? 3 : forced === "2" ? 2 : 1;
}

/** chalk's own guess is of no use for a screen: it takes all colour away under CI, and gives tmux 16. */
function hostDepth(): ColorDepth {
  const { TERM = "", COLORTERM = "" } = process.env;
  if (/^(truecolor|24bit)$/i.test(COLORTERM) || /direct|truecolor|kitty|ghostty|wezterm|alacritty|^foot/.test(TERM))
    return 3;
  if (TERM.includes("256")) return 2;
  return /^(dumb|vt\d+)$/.test(TERM) ? 0 : 1;
}

/** The colours for output that goes to a terminal, or not. FORCE_COLOR outranks NO_COLOR. */
export function colorDepth(toTerminal: boolean): ColorDepth {
  return forcedDepth() ?? (toTerminal && !process.env.NO_COLOR ? hostDepth() : 0);
}

/** The colours for ANSI that was asked for by name. Where no terminal limits them, all. */
export function askedColorDepth(toTerminal: boolean): ColorDepth {
  return forcedDepth() || (toTerminal && hostDepth()) || 3;
}

export async function emphasisFor(colored: boolean): Promise<Emphasis> {
  const { Chalk } = await import("chalk");
  return new Chalk({ level: colored ? 1 : 0 });
}

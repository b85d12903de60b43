import { COLOR_NAMES, colorName } from "../analysis/color-name.js";
import { channels, CUBE_LEVELS, type Rgb, xtermColor } from "../core/colors.js";
import type { Look } from "../core/look.js";

/** None, 16 colours, 256, or all: the levels of FORCE_COLOR. */
export type ColorDepth = 0 | 1 | 2 | 3;

export const RESET = "\x1b[0m";

/** In the order of the attributes' bits. */
const ATTRIBUTE_CODES = [4, 21, 9, 53, 3, 5];

function distance(one: Rgb, other: Rgb): number {
  const others = channels(other);
  return channels(one).reduce((sum, level, index) => sum + (level - others[index]) ** 2, 0);
}

function brightness(color: Rgb): number {
  const [red, green, blue] = channels(color);
  return 0.3 * red + 0.59 * green + 0.11 * blue;
}

/** The nearest entry of the cube or the greys, which unlike the first 16 are the same on every host. */
export function nearestOf256(color: Rgb): number {
  const step = (level: number): number =>
    CUBE_LEVELS.findLastIndex((at, index) => index === 0 || level >= (at + CUBE_LEVELS[index - 1]) / 2);
  const [red, green, blue] = channels(color);
  const cube = 16 + 36 * step(red) + 6 * step(green) + step(blue);
  const grey = 232 + Math.max(0, Math.min(23, Math.round(((red + green + blue) / 3 - 8) / 10)));
  return distance(color, xtermColor(grey)) < distance(color, xtermColor(cube)) ? grey : cube;
}

/** By name and not by distance, which would turn a dark purple black. */
export function nearestOf16(color: Rgb): number {
  const name = colorName(color);
  const bright = Math.max(...channels(color)) > (name === "black" ? 0x40 : 0xef);
  return COLOR_NAMES.indexOf(name) + (bright ? 8 : 0);
}

/** `base` is 30 for the ink, 40 for the paper, and 50 for an underline. */
function colorCode(base: number, color: Rgb, depth: ColorDepth): string {
  if (depth === 3) return `${base + 8};2;${channels(color).join(";")}`;
  if (depth === 2) return `${base + 8};5;${nearestOf256(color)}`;
  const index = nearestOf16(color);
  return String(index < 8 ? base + index : base + 60 + index - 8);
}

/** The one sequence that gives a host's pen this look, whatever it was before. */
export function sgrOf({ ink, paper, attributes, underline }: Look, depth: ColorDepth): string {
  const codes: (number | string)[] = [0, ...ATTRIBUTE_CODES.filter((_, bit) => attributes & (1 << bit))];
  if (depth > 0) codes.push(colorCode(30, ink, depth), colorCode(40, paper, depth));
  else if (ink === paper) codes.push(8);
  else if (brightness(paper) > brightness(ink)) codes.push(7);
  if (underline !== undefined && depth > 1) codes.push(colorCode(50, underline, depth));
  return `\x1b[${codes.join(";")}m`;
}

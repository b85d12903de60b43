import { ANSI_BASICS, type Capabilities } from "../../src/core/capabilities.js";

const FLAGS = ["am", "bce", "ccc", "mir", "msgr", "npc", "xenl"];

/** What follows CSI. */
// prettier-ignore
const SEQUENCES = {
  cbt: "Z", tbc: "3g", el1: "1K", dch1: "P", il1: "L", dl1: "M", u7: "6n", u9: "c",
  hpa: "%i%p1%dG", vpa: "%i%p1%dd", csr: "%i%p1%d;%p2%dr", u6: "%i%d;%dR",
  smir: "4h", rmir: "4l", smam: "?7h", rmam: "?7l", cnorm: "?25h", civis: "?25l", smcup: "?1049h", rmcup: "?1049l",
  bold: "1m", dim: "2m", sitm: "3m", smul: "4m", blink: "5m", rev: "7m", smso: "7m", invis: "8m",
  ritm: "23m", rmul: "24m", rmso: "27m", op: "39;49m",
  setaf: "%?%p1%{8}%<%t3%p1%d%e%p1%{16}%<%t9%p1%{8}%-%d%e38;5;%p1%d%;m",
  setab: "%?%p1%{8}%<%t4%p1%d%e%p1%{16}%<%t10%p1%{8}%-%d%e48;5;%p1%d%;m",
};

/** The final bytes of the sequences that take a count. */
const COUNTED = { ich: "@", il: "L", dl: "M", dch: "P", indn: "S", rin: "T", ech: "X" };

const LEVELS = [2, 3, 4].map((parameter) => `%p${parameter}%{255}%*%{1000}%/%2.2X`).join("/");
const GRAPHICS = "`afgijklmnopqrstuvwxyz{|}~";

/** With no smkx the keys stay in their normal mode, which is the one that the entry lists. */
export function terminfo(): Capabilities {
  return {
    ...ANSI_BASICS,
    ...Object.fromEntries(FLAGS.map((name) => [name, true])),
    ...Object.fromEntries(Object.entries(SEQUENCES).map(([name, rest]) => [name, `\x1b[${rest}`])),
    ...Object.fromEntries(Object.entries(COUNTED).map(([name, final]) => [name, `\x1b[%p1%d${final}`])),
    colors: 256,
    pairs: 32767,
    initc: `\x1b]4;%p1%d;rgb:${LEVELS}\x1b\\`,
    oc: "\x1b]104\x07",
    sgr0: "\x1b(B\x1b[m",
    acsc: GRAPHICS.replace(/./g, "$&$&"),
    smacs: "\x1b(0",
    rmacs: "\x1b(B",
    rep: "%p1%c\x1b[%p2%{1}%-%db",
    it: 8,
    ht: "\t",
    hts: "\x1bH",
    ri: "\x1bM",
    nel: "\x1bE",
    bel: "\x07",
    rs1: "\x1bc\x1b]104\x07",
  };
}

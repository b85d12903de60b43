import { ANSI_BASICS, type Capabilities } from "../../src/core/capabilities.js";
import type { Rp6502Options } from "./device.js";

function color(plain: number, bright: number, extended: number): string {
  return `\x1b[%?%p1%{8}%<%t${plain}%p1%d%e%p1%{16}%<%t${bright}%p1%{8}%-%d%e${extended};5;%p1%d%;m`;
}

export function terminfo({ cols, firmware }: Rp6502Options): Capabilities {
  const italics = cols === 80 && firmware !== "manual";
  return {
    ...ANSI_BASICS,
    am: true,
    xenl: true,
    bce: true,
    it: 8,
    colors: 256,
    pairs: 32767,
    bel: "\x07",
    ht: "\t",
    hts: "\x1bH",
    tbc: "\x1b[3g",
    cbt: "\x1b[Z",
    nel: "\x1bE",
    ri: "\x1bM",
    indn: "\x1b[%p1%dS",
    rin: "\x1b[%p1%dT",
    csr: "\x1b[%i%p1%d;%p2%dr",
    hpa: "\x1b[%i%p1%dG",
    vpa: "\x1b[%i%p1%dd",
    el1: "\x1b[1K",
    ech: "\x1b[%p1%dX",
    ich: "\x1b[%p1%d@",
    dch1: "\x1b[P",
    dch: "\x1b[%p1%dP",
    il1: "\x1b[L",
    il: "\x1b[%p1%dL",
    dl1: "\x1b[M",
    dl: "\x1b[%p1%dM",
    smam: "\x1b[?7h",
    rmam: "\x1b[?7l",
    civis: "\x1b[?25l",
    cnorm: "\x1b[?25h",
    // The firmware goes home by itself. Saying so makes the same bytes right on any terminal.
    smcup: "\x1b[?1049h\x1b[H",
    rmcup: "\x1b[?1049l",
    sgr0: "\x1b(B\x1b[m",
    bold: "\x1b[1m",
    dim: "\x1b[2m",
    blink: "\x1b[5m",
    rev: "\x1b[7m",
    invis: "\x1b[8m",
    smso: "\x1b[7m",
    rmso: "\x1b[27m",
    smul: "\x1b[4m",
    rmul: "\x1b[24m",
    sitm: italics && "\x1b[3m",
    ritm: italics && "\x1b[23m",
    setaf: color(3, 9, 38),
    setab: color(4, 10, 48),
    op: "\x1b[39;49m",
    smacs: "\x1b(0",
    rmacs: "\x1b(B",
    // Only the codes that the font draws.
    acsc: "``aaffggjjkkllmmnnqqttuuvvwwxxyyzz{{}}~~",
    rs1: "\x1bc",
    // Not u7, although CSI 6 n is answered: on seeing it, vim probes with sequences that would be printed.
    u9: "\x1b[c",
  };
}

import { ANSI_BASICS, type Capabilities } from "../../src/core/capabilities.js";
import type { Vtj1Options } from "./device.js";

/** The firmware's fail on the bottom margin, which terminfo cannot say. Programs scroll a region instead. */
const LINE_EDITING: Capabilities = { il1: "\x1b[L", il: "\x1b[%p1%dL", dl1: "\x1b[M", dl: "\x1b[%p1%dM" };

export function terminfo({ firmware }: Vtj1Options): Capabilities {
  return {
    ...ANSI_BASICS,
    ...(firmware === "manual" && LINE_EDITING),
    am: true,
    bce: true,
    mir: true,
    msgr: true,
    xenl: true,
    xon: true,
    colors: 8,
    pairs: 64,
    it: 8,
    bel: "\x07",
    flash: "\x1b[?5h$<100/>\x1b[?5l",
    csr: "\x1b[%i%p1%d;%p2%dr",
    nel: "\x1bE",
    ri: "\x1bM",
    ht: "\t",
    hts: "\x1bH",
    tbc: "\x1b[3g",
    el1: "\x1b[1K",
    dch: "\x1b[%p1%dP",
    dch1: "\x1b[P",
    smir: "\x1b[4h",
    rmir: "\x1b[4l",
    smam: "\x1b[?7h",
    rmam: "\x1b[?7l",
    sgr0: "\x1b[m\x1b(B",
    bold: "\x1b[1m",
    rev: "\x1b[7m",
    smso: "\x1b[7m",
    rmso: "\x1b[27m",
    smul: "\x1b[4m",
    rmul: "\x1b[24m",
    setaf: "\x1b[3%p1%dm",
    setab: "\x1b[4%p1%dm",
    op: "\x1b[39;49m",
    smacs: "\x1b(0",
    rmacs: "\x1b(B",
    acsc: "``aaffggjjkkllmmnnooppqqrrssttuuvvwwxxyyzz{{||}}~~",
    // Not ESC c, which reboots: it loses the bytes that follow and changes the baud rate.
    rs2: "\x1b[m\x1b(B\x0f\x1b[2;4;20l\x1b[12h\x1b[?1;5;6l\x1b[?7h\x1b[r\x1b[2J",
    // Not u7, although CSI 6 n is answered: on seeing it, vim probes with sequences that would be printed.
    u8: "\x1b[?6c",
    u9: "\x1b[c",
    // F7 sends a dollar sign, which a program must not take for a function key.
    kf7: false,
  };
}

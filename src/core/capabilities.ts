/**
 * A terminfo entry, by the capabilities' short names. Strings hold raw bytes. The size and the keys are added from the
 * device and its keyboard; `false` leaves one of those out.
 */
export type Capabilities = Readonly<Record<string, boolean | number | string>>;

/** What every ANSI device here does alike. */
export const ANSI_BASICS: Capabilities = {
  cr: "\r",
  ind: "\n",
  cub1: "\b",
  cud1: "\n",
  cuf1: "\x1b[C",
  cuu1: "\x1b[A",
  cub: "\x1b[%p1%dD",
  cud: "\x1b[%p1%dB",
  cuf: "\x1b[%p1%dC",
  cuu: "\x1b[%p1%dA",
  cup: "\x1b[%i%p1%d;%p2%dH",
  home: "\x1b[H",
  clear: "\x1b[H\x1b[2J",
  ed: "\x1b[J",
  el: "\x1b[K",
  sc: "\x1b7",
  rc: "\x1b8",
};

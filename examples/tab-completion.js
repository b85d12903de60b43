// Tab completion on the RP6502's console. The editor passes Tab by, and the program pokes in the rest of the word.
import { createConsole } from "termtwin";

const COMMANDS = ["help", "load", "reboot", "reset", "status"];
const text = (bytes) => String.fromCharCode(...bytes);

function complete(tty) {
  const typed = text(tty.peek().text);
  const matches = COMMANDS.filter((command) => command.startsWith(typed));
  // CSI F is End. Poked text overwrites, so it must start after what is there.
  if (matches.length === 1) tty.poke(`\x1b[F${matches[0].slice(typed.length)} `);
}

const tty = createConsole("rp6502");
tty.write("> ");
tty.read();

for (const key of "lo\tgame.rp6502\r") {
  tty.type(key);
  const last = tty.lastKey();
  if (last && !last.action && text(last.bytes) === "\t") complete(tty);
}

tty.write(`You asked for: ${text(tty.read())}`);
console.log(tty.terminal.text());

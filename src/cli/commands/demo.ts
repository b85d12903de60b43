import { createInterface } from "node:readline/promises";
import { isatty } from "node:tty";
import { formatCheck } from "../../formats/check-report.js";
import { formatDiff } from "../../formats/diff-report.js";
import type { Emphasis } from "../../formats/emphasis.js";
import { cropped, screenLines } from "../../formats/screens.js";
import { check, createTerminal, diff } from "../../index.js";
import { emphasisFor } from "../colors.js";
import { Output } from "../output.js";
import { SUCCESS } from "../status.js";

const DEVICES = [
  {
    profile: "rp6502",
    about: "The Picocomputer 6502: 80 by 30, close to xterm, with 32,768 colours.",
    bytes:
      "\x1b[1;33mHello from the RP6502\x1b[m\r\n\x1b(0lqqqqqqqqqqqqqqqqqqqqqqqk\r\nx\x1b(B \x1b[4munder\x1b[m \x1b[3mitalic\x1b[m \x1b[7m reverse\x1b[m \x1b(0x\r\nmqqqqqqqqqqqqqqqqqqqqqqqj\x1b(B\r\n" +
      Array.from({ length: 25 }, (_, step) => `\x1b[38;2;${10 * step};80;${255 - 10 * step}m\xdb`).join(""),
  },
  {
    profile: "libterm",
    about: "The FPGC's terminal: 40 by 25, with 32 fixed pairs of colours. Bold is red on white.",
    bytes:
      "Hello from libterm\n\x1b[31mred \x1b[32mgreen \x1b[34mblue\x1b[m and \x1b[1mbold\x1b[m\n\xb0\xb1\xb2\xdb\xb2\xb1\xb0",
  },
  {
    profile: "vtio",
    about: "The Wildbits console: OS-9 codes and no ANSI at all, yellow on purple.",
    bytes:
      "Hello from VTIO\r\n\x1b\x32\x01white \x1b\x32\x0dgreen \x1b\x32\x03cyan\x1b\x32\x07\r\nANSI's red only prints: \x1b[31m",
  },
];

const TABLE = "Item\tPrice\r\nTea\t2.50";
const PAIR = ["rp6502", "libterm"];

const NEXT_STEPS = `Now try your own:

  termtwin -p libterm -- less README.md   live, with the device's size, colours and keys
  termtwin diff -- ./your-program         do all three show the same?
  termtwin --serial /dev/ttyACM0          a real board
  termtwin --help
`;

function pagesOf({ depth }: Output, emphasis: Emphasis): string[] {
  const { bold } = emphasis;
  const devices = DEVICES.map(({ profile, about, bytes }) => {
    const twin = createTerminal(profile);
    twin.write(bytes);
    return `${bold(profile)}  ${about}\n\n${screenLines(cropped(twin.picture()), depth).join("\n")}\n`;
  });
  const difference = `The same bytes need not look the same.\n${bold("$ termtwin diff -p rp6502,libterm -e 'Item\\tPrice\\r\\nTea\\t2.50'")}\n\n`;
  const findings = `check says what to send instead.\n${bold("$ termtwin check -p rp6502,libterm -e 'Tea\\e[9G2.50'")}\n\n`;
  return [
    `termtwin shows what a hobby computer's terminal would show, without the board.\n\n${devices.join("\n")}`,
    difference + formatDiff(diff(TABLE, { profiles: PAIR }), emphasis),
    findings + formatCheck(check("Tea\x1b[9G2.50", { profiles: PAIR }), PAIR, emphasis),
    NEXT_STEPS,
  ];
}

/** Returns false if the user would rather stop. */
async function waitForEnter(prompt: string): Promise<boolean> {
  const lines = createInterface({ input: process.stdin, output: process.stdout });
  const closed = new Promise<string>((resolve) => lines.once("close", () => resolve("q")));
  const answer = await Promise.race([lines.question(prompt).catch(() => "q"), closed]);
  lines.close();
  return !/^q/i.test(answer);
}

export async function run(): Promise<number> {
  const output = await Output.open({}, ["text", "ansi"]);
  const emphasis = await emphasisFor(output.format === "ansi");
  for (const [index, page] of pagesOf(output, emphasis).entries()) {
    if (index > 0 && isatty(0) && isatty(1) && !(await waitForEnter(emphasis.dim("Enter goes on, Ctrl-C stops. "))))
      break;
    output.write(`${page}\n`);
  }
  await output.close();
  return SUCCESS;
}

import { createRequire } from "node:module";
import { Command, CommanderError } from "commander";
import { TermtwinError } from "../core/errors.js";
import { COMMANDS, type CommandEntry } from "./command-list.js";
import type { Flags } from "./flags.js";
import { SUCCESS } from "./status.js";

const OVERVIEW = `
A source is a file, a pipe, -e, -x, --serial, --telnet, --tcp, or -- and a command.
With no command name, it is view. Each command has its own --help.`;

const examplesOf = (lines: readonly string[]): string => `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;

function strict(command: Command): Command {
  // The error comes back as an exception, and is told like any other.
  return command.exitOverride().configureOutput({ outputError: () => {} });
}

function overview(): Command {
  const { version } = createRequire(import.meta.url)("termtwin/package.json") as { version: string };
  const program = strict(new Command("termtwin")).version(version).helpCommand(false);
  program
    .description("See what a hobby computer's terminal would show, and why two of them differ.")
    .usage("[command] [options] [source]");
  for (const { name, args, summary } of COMMANDS) program.command(`${name} ${args}`).description(summary);
  return program.addHelpText(
    "after",
    `${OVERVIEW}\n${examplesOf(COMMANDS.slice(0, 5).map(({ examples }) => examples[0]))}`,
  );
}

function parserFor({ name, args, summary, reads, options, examples }: CommandEntry): Command {
  const command = strict(new Command(`termtwin ${name}`)).description(
    `${summary[0].toUpperCase()}${summary.slice(1)}.`,
  );
  if (args) command.arguments(args);
  if (reads) command.usage(`[options] ${args} [-- command...]`);
  for (const option of options()) command.addOption(option);
  return command.addHelpText("after", examplesOf(examples));
}

function describeMistake({ message, code }: CommanderError, name: string): string {
  // A misspelt option may have a secret after its equals sign.
  const cause = message
    .replace(/^error: /, "")
    .replace(/(?<='--[\w-]+)=.*'/, "'")
    .replace(/\.?\s*$/, "");
  const cure =
    code === "commander.excessArguments" && name === "view"
      ? "To run a program, put -- before it; termtwin --help lists the commands"
      : `See termtwin ${name} --help`;
  return `${cause[0].toUpperCase()}${cause.slice(1)}. ${cure}.`;
}

/** Only the command in use is set up and loaded. */
export async function runProgram(argv: readonly string[]): Promise<number> {
  const split = argv.includes("--") ? argv.indexOf("--") : argv.length;
  const words = argv[0] === "help" ? [...argv.slice(1, 2), "--help"] : argv.slice(0, split);
  const named = COMMANDS.find(({ name }) => name === words[0]);
  const entry = named ?? COMMANDS[0];
  const parser = !named && /^(-h|--help|-V|--version)$/.test(words[0] ?? "") ? overview() : parserFor(entry);
  try {
    parser.parse([...words.slice(named ? 1 : 0), ...(entry.reads ? [] : argv.slice(split))], { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return SUCCESS;
    throw new TermtwinError(describeMistake(error, entry.name));
  }
  const flags = { ...parser.opts<Flags>(), command: split < argv.length ? argv.slice(split + 1) : undefined };
  // Arguments can be read by anyone who lists the processes.
  if (flags.passkey !== undefined) process.title = "termtwin";
  return (await entry.load()).run(parser.args, flags);
}

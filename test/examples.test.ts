import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { ROOT, termtwin } from "./support/cli.js";

const outputOf = (name) => execFileSync(process.execPath, [`examples/${name}`], { cwd: ROOT, encoding: "utf8" });

test("Tab completes a command", () => {
  expect(outputOf("tab-completion.js")).toBe("> load game.rp6502\nYou asked for: load game.rp6502\n");
});

test("the form takes its three fields", () => {
  expect(outputOf("form.js")).toBe("Name: [Ada Byron   ]\nCity: [London      ]\nCode: [LDN]\nAda Byron, London, LDN\n");
});

test("the greeter's script passes on three devices", async () => {
  const args = ["script", "examples/greeter.script", "-p", "rp6502,libterm,vtio", "--", "sh", "examples/greeter.sh"];
  expect(await termtwin(args)).toMatchObject({ status: 0, stderr: "" });
});

// One program, driven on three devices from a vitest file.
import { fileURLToPath } from "node:url";
import { launch } from "termtwin";
import { expect, onTestFinished, test } from "vitest";

const greeter = fileURLToPath(new URL("greeter.sh", import.meta.url));
// A wait ends as soon as it is met, so a long limit costs nothing and spares a busy machine.
const patiently = { timeout: 60_000 };

test.each(["rp6502", "libterm", "vtio"])("the greeter takes a corrected name on %s", async (profile) => {
  const app = await launch({ profile, command: ["sh", greeter] });
  onTestFinished(() => app.close());

  await app.waitFor("Name?", patiently);
  app.type("Adz");
  app.press("Backspace");
  app.type("a\n");

  expect(await app.waitForExit(patiently)).toBe(0);
  expect(app.text()).toBe("Name? Ada\nHello, Ada");
});

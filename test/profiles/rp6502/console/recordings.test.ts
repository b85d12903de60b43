import { expect, test } from "vitest";
import { createConsole } from "../../../../src/index.js";
import { readRecordings } from "../../../support/recordings.js";

const PAST_EVERY_TIME_OUT = 1000;
const decode = (base64 = "") => Buffer.from(base64, "base64");
const hex = (bytes = []) => Buffer.from(bytes).toString("hex");

function replay({ options: { replies = true, ...options } = {}, input, steps }) {
  const tty = createConsole("rp6502", options);
  if (!replies) tty.attach("usb", () => {});
  let read = "";
  const settle = () => {
    tty.advance(PAST_EVERY_TIME_OUT);
    for (let line = tty.read(); line.length > 0; line = tty.read()) read += hex(line);
    tty.advance(PAST_EVERY_TIME_OUT);
  };
  tty.write(decode(input));
  settle();
  for (const { type, poke } of steps) {
    if (poke !== undefined) tty.poke(decode(poke));
    settle();
    for (const byte of decode(type)) {
      tty.type([byte]);
      settle();
    }
  }
  const { text, position } = tty.peek();
  const { bytes, action = false } = tty.lastKey() ?? {};
  const { x, y } = tty.terminal.snapshot().cursor;
  const screen = tty.terminal.text();
  const shown = { text: screen ? screen.split("\n") : [], cursor: { x, y } };
  const asked = { lastKey: hex(bytes), action, interrupt: tty.interrupted(), ...tty.size() };
  return { read, buffer: hex(text), position, ...shown, ...asked };
}

test("the line editor does what the firmware's did", () => {
  const recordings = readRecordings("rp6502", "editor");
  expect(recordings).not.toEqual([]);
  for (const recording of recordings) {
    expect(replay(recording), recording.id).toEqual({ ...recording.expect, ...recording.also });
  }
});

import { expect, test } from "vitest";
import { parseAddress } from "../../../src/sources/links/address.js";
import { connectTo } from "../../../src/sources/links/tcp.js";
import { launched, PATIENTLY } from "../../support/apps.js";
import { start, termtwin } from "../../support/cli.js";
import { deserted, serve } from "../../support/sockets.js";

test("nothing is added or taken in either direction", async () => {
  const { address, next } = await serve();
  const app = await launched({ tcp: address, keys: "host" });
  const peer = await next();
  peer.send("\xff\xfe\xfb-a\nb");
  await app.waitFor("b", PATIENTLY);
  expect(app.text()).toBe(" ■√-a\n     b");
  await app.type(Uint8Array.of(0xff, 0x0d, 0x2e));
  await peer.heard(".");
  expect(peer.received).toBe("\xff\r.");
});

test("all twins see the bytes, only the first answers, and an orderly close is a success", async () => {
  const { address, next } = await serve();
  const { done } = start(["diff", "-p", "rp6502,xterm", "--tcp", address]);
  const peer = await next();
  peer.send("same\x1b[6n");
  await peer.heard("R");
  peer.socket.end();
  expect(await done).toMatchObject({ status: 0, stderr: `termtwin: ${address} closed the connection.\n` });
  expect(peer.received).toBe("\x1b[1;5R");
});

test("a reset is one line and status 2, with the last screen", async () => {
  const { address, next } = await serve();
  const { done } = start(["render", "--tcp", address]);
  const peer = await next();
  peer.send("last\x1b[6n");
  await peer.heard("R");
  peer.socket.resetAndDestroy();
  expect(await done).toEqual({ status: 2, stdout: "last\n", stderr: expect.stringMatching(/^.* was reset\..*\n$/) });
});

test("a refusal is one line and status 2", async () => {
  const { address } = await deserted();
  expect(await termtwin(["render", "--tcp", address])).toEqual({
    status: 2,
    stdout: "",
    stderr: `termtwin: Cannot connect to ${address}: the connection was refused. Check that it listens on that port.\n`,
  });
});

test("connecting can be given up", async () => {
  const timeUp = new AbortController();
  const connecting = connectTo(parseAddress((await serve()).address, {}), timeUp.signal);
  timeUp.abort();
  await expect(connecting).rejects.toThrow("it does not answer");
});

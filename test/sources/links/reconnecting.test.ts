import { expect, test } from "vitest";
import { deserted, launched, PATIENT, serve } from "../../support/sockets.js";
import { eventually } from "../../support/waiting.js";

test("a server is waited for, the screen outlasts a drop, and what was typed meanwhile goes out", async () => {
  const { address, port } = await deserted();
  const app = await launched({ tcp: address, reconnect: true });
  await eventually(() => app.notices.length > 0);
  void app.type("early");
  const { next } = await serve(undefined, port);
  const first = await next();
  await first.heard("early");
  first.socket.end("one ");
  (await next()).send("two");
  await app.waitFor("one two", PATIENT);
  expect(app.notices).toEqual([
    `Cannot connect to ${address}: the connection was refused. Waiting for it.`,
    `${address} is back.`,
    `${address} closed the connection. Waiting for it.`,
    `${address} is back.`,
  ]);
});

test("a server that drops each connection is told of once", async () => {
  const { address, next } = await serve((peer) => peer.socket.end());
  const app = await launched({ tcp: address, reconnect: true });
  for (let tries = 0; tries < 3; tries++) await next();
  expect(app.notices).toEqual([`${address} closed the connection. Waiting for it.`]);
});

test("a wrong passkey is not tried again", async () => {
  const { address } = await serve((peer) => peer.send("\r\nPasskey: \r\n?Access denied\r\n"));
  const app = await launched({ telnet: address, passkey: "wrong", reconnect: true });
  await expect(app.waitFor("]", PATIENT)).rejects.toThrow("denied access");
});

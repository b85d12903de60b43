import { formatAddress, parseAddress } from "../sources/links/address.js";
import { Listener, makePasskey } from "../sources/links/listener.js";
import { Keyboard } from "./keyboard.js";
import type { Session } from "./session.js";

/** Opens the first twin to telnet clients. As on the RP6502, it stops answering queries while one is attached. */
export async function addListener(session: Session, place: string, givenPasskey: string | undefined): Promise<void> {
  const address = parseAddress(place, { host: "127.0.0.1" });
  const passkey = givenPasskey ?? makePasskey();
  const keyboard = new Keyboard(session);
  const listener = new Listener(
    passkey,
    { onInput: (bytes) => keyboard.sendUnchanged(bytes), onBreak: () => keyboard.sendBreak() },
    session.notify,
  );
  const bound = formatAddress(await listener.listen(address));
  session.invitation = `Telnet on ${bound}${givenPasskey === undefined ? `, passkey ${passkey}` : ""}`;
  session.silenced = () => listener.attached;
  session.seats[0].tap((bytes) => listener.broadcast(bytes));
  session.onEnd.push(() => listener.close());
}

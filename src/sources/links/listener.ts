import { createHash, randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { BS, CR, DEL, LF, SPACE, toBytes } from "../../core/bytes.js";
import { type Address, formatAddress } from "./address.js";
import { cannot } from "../system-error.js";
import { BINARY, BREAK, ECHO, INTERRUPT, LOGIN, SUPPRESS_GO_AHEAD, Telnet } from "./telnet-protocol.js";

const MOST_CLIENTS = 16;
const MOST_PASSKEY_BYTES = 256;
/** A client that falls this far behind is dropped. */
const MOST_UNSENT_BYTES = 1 << 20;
const WRONG_KEY_MILLISECONDS = 1000;
const LOGIN_MILLISECONDS = 60_000;
const KEEP_ALIVE_MILLISECONDS = 15_000;
const CTRL_C = 0x03;

export interface Audience {
  /** A client is not read from again until this resolves. */
  onInput(bytes: Uint8Array): Promise<void>;
  onBreak(): void;
  notify(message: string): void;
}

export function makePasskey(): string {
  return randomBytes(8).toString("hex");
}

const digest = (key: Uint8Array | string): Buffer => createHash("sha256").update(key).digest();

class Client {
  phase: "login" | "verdict" | "attached" = "login";
  readonly telnet: Telnet;
  private readonly typed: number[] = [];
  private afterReturn = false;

  constructor(
    readonly socket: Socket,
    private readonly audience: Audience,
    private readonly onPasskey: (passkey: Uint8Array) => void,
  ) {
    this.telnet = new Telnet({
      ours: [BINARY, ECHO, SUPPRESS_GO_AHEAD],
      theirs: [BINARY, SUPPRESS_GO_AHEAD],
      transmit: (bytes) => this.transmit(bytes),
      onCommand: (command) => this.obey(command),
    });
    socket.on("data", (wire: Buffer) => this.receive(wire));
    this.telnet.offer(ECHO);
    this.telnet.offer(SUPPRESS_GO_AHEAD);
    this.transmit(toBytes(LOGIN.prompt));
  }

  transmit(wire: Uint8Array): void {
    if (this.socket.writableLength > MOST_UNSENT_BYTES) this.socket.destroy();
    else if (this.socket.writable) this.socket.write(wire);
  }

  private obey(command: number): void {
    if (this.phase !== "attached") return;
    if (command === BREAK) this.audience.onBreak();
    if (command === INTERRUPT) this.forward(Uint8Array.of(CTRL_C));
  }

  private receive(wire: Uint8Array): void {
    // Clients send Enter as CR LF too, which must not count twice.
    const data = this.telnet.decode(wire).filter((byte) => {
      const repeats = this.afterReturn && byte === LF;
      this.afterReturn = byte === CR;
      return !repeats;
    });
    let at = 0;
    while (at < data.length && this.phase === "login") this.readPasskey(data[at++]);
    if (this.phase === "attached" && at < data.length) this.forward(data.subarray(at));
  }

  private forward(bytes: Uint8Array): void {
    this.socket.pause();
    void this.audience.onInput(bytes).then(() => this.socket.resume());
  }

  private readPasskey(byte: number): void {
    if (byte === CR || byte === LF) {
      this.phase = "verdict";
      this.onPasskey(Uint8Array.from(this.typed));
    } else if (byte === BS || byte === DEL) {
      if (this.typed.pop() !== undefined) this.transmit(toBytes("\b \b"));
    } else if (byte >= SPACE && this.typed.length < MOST_PASSKEY_BYTES) {
      this.typed.push(byte);
      this.transmit(toBytes("*"));
    }
  }
}

/** Lets telnet clients that know the passkey watch and type. None of them can hold up the twin. */
export class Listener {
  private readonly server = createServer({
    noDelay: true,
    keepAlive: true,
    keepAliveInitialDelay: KEEP_ALIVE_MILLISECONDS,
  });
  private readonly clients = new Set<Client>();
  /** Verdicts wait for the penalties before them, so that guessing in parallel is no faster. */
  private penalties: Promise<void> | undefined = undefined;

  constructor(
    private readonly passkey: string,
    private readonly audience: Audience,
  ) {
    this.server.maxConnections = MOST_CLIENTS;
    this.server.on("connection", (socket) => this.greet(socket));
  }

  get attached(): boolean {
    for (const { phase } of this.clients) if (phase === "attached") return true;
    return false;
  }

  /** Returns the address, with the port that was picked if it was 0. */
  async listen(address: Address): Promise<Address> {
    try {
      await once(this.server.listen(address), "listening");
    } catch (error) {
      throw cannot(`listen on ${formatAddress(address)}`, error);
    }
    this.server.on("error", (error) => this.audience.notify(cannot("take a client", error).message));
    return { host: address.host, port: (this.server.address() as AddressInfo).port };
  }

  broadcast(bytes: Uint8Array): void {
    for (const client of this.clients) if (client.phase === "attached") client.transmit(client.telnet.encode(bytes));
  }

  close(): void {
    this.server.close();
    for (const { socket } of this.clients) socket.end().unref();
  }

  private greet(socket: Socket): void {
    const client: Client = new Client(socket, this.audience, (passkey) => this.judge(client, passkey));
    const deadline = setTimeout(() => client.phase === "attached" || socket.destroy(), LOGIN_MILLISECONDS).unref();
    this.clients.add(client);
    // An error is followed by the close.
    socket.on("error", () => {});
    socket.on("close", () => {
      clearTimeout(deadline);
      this.clients.delete(client);
      if (client.phase === "attached") this.audience.notify("A telnet client has left.");
    });
  }

  private judge(client: Client, passkey: Uint8Array): void {
    const right = timingSafeEqual(digest(passkey), digest(this.passkey));
    if (right && !this.penalties) return this.admit(client);
    const turn = (this.penalties ?? Promise.resolve()).then(async () => {
      if (client.socket.destroyed) return;
      if (right) return this.admit(client);
      await sleep(WRONG_KEY_MILLISECONDS, undefined, { ref: false });
      client.socket.end(LOGIN.denied, () => client.socket.destroy());
    });
    this.penalties = turn;
    void turn.then(() => this.penalties === turn && (this.penalties = undefined));
  }

  private admit(client: Client): void {
    client.phase = "attached";
    client.transmit(toBytes(LOGIN.accepted));
    this.audience.notify("A telnet client has attached.");
  }
}

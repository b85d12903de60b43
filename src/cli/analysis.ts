import type { FeedOptions } from "../core/feeder.js";
import type { Spec } from "../core/spec.js";
import type { Twin } from "../core/twin.js";
import type { Pump } from "../session/pump.js";
import type { Session } from "../session/session.js";

/** One source's bytes as an analysis takes them. */
export interface Stream {
  pump: Pump;
  specs: Spec[];
  feed: FeedOptions;
  onData(listener: (bytes: Uint8Array) => void): void;
}

/** An analysis runs twins of its own. `connect` is called once it is known how each stream is to be read. */
export function analyse(session: Session, connect: (streams: Stream[]) => void): void {
  const { cooked, until, capture, mirror, listen } = session.settings;
  const needsTwins = [until, capture, mirror, listen].some((setting) => setting !== undefined);
  const streamOf = (pump: Pump): Stream => {
    pump.feedsTwins = needsTwins || pump.source.kind !== "stream";
    const specs = pump.seats.map(({ spec }) => spec);
    // A line editor's echo is part of what the screen gets, and is in no source.
    if (cooked) return { pump, specs, feed: { newline: "raw" }, onData: (listener) => pump.seats[0].tap(listener) };
    return { pump, specs, feed: pump.feed, onData: (listener) => pump.onData.add(listener) };
  };
  session.onStart = () => connect(session.pumps.map(streamOf));
}

/** A twin whose warnings reach the user, unless the session's own twin gives the same ones. */
export function warningTwin(session: Session, { pump }: Stream, twin: Twin): Twin {
  if (!pump.feedsTwins) twin.onWarning = (message) => session.notify(`${twin.name}: ${message}`);
  return twin;
}

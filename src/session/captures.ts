import { CR, LF } from "../core/bytes.js";
import { Capture } from "../sources/files/capture.js";
import { withProfile } from "./file-names.js";
import type { Session } from "./session.js";

/** Captures the first twin's input, or each one's if the path holds {profile}. */
export function addCaptures(session: Session, path: string): void {
  const seats = path.includes("{profile}") ? session.seats : session.seats.slice(0, 1);
  if (seats.length < session.seats.length)
    session.notify(`${path} gets what reaches ${seats[0].twin.name}. For a file each, put {profile} in its name.`);
  for (const seat of seats) {
    const capture = new Capture(withProfile(path, seat.twin.name), seat.twin);
    // A plain file is read as a program's output, so a bare LF in it would gain a CR on some devices.
    let watching = !capture.timed && seat.twin.profile.addsCarriageReturn;
    let previous = 0;
    seat.tap((bytes) => {
      capture.write(bytes);
      if (watching && bytes.some((byte, at) => byte === LF && (at > 0 ? bytes[at - 1] : previous) !== CR)) {
        session.notify(`${capture.path} holds a bare LF. Replay it with --newline raw, or capture to a .cast file.`);
        watching = false;
      }
      previous = bytes[bytes.length - 1];
    });
    session.onEnd.push(() => capture.close());
  }
}

import { hintsFor } from "../analysis/hints.js";
import { concatenate } from "../core/bytes.js";
import type { Session } from "./session.js";

const SAMPLE_BYTES = 32 * 1024;
/** A live pipe may take long to fill the sample. */
const SAMPLE_MILLISECONDS = 1000;

/** Says, once, why a file or a pipe will look wrong. Links and commands are never guessed at. */
export function addHints(session: Session): void {
  for (const pump of session.pumps) {
    if (pump.source.kind !== "stream" || session.settings.inputFormat === "raw") continue;
    const sample: Uint8Array[] = [];
    let timer: NodeJS.Timeout | undefined;
    const collect = (bytes: Uint8Array): void => {
      sample.push(bytes.subarray(0, SAMPLE_BYTES));
      timer ??= setTimeout(judge, SAMPLE_MILLISECONDS);
      if (pump.length >= SAMPLE_BYTES) judge();
    };
    const judge = (): void => {
      clearTimeout(timer);
      if (!pump.onData.delete(collect)) return;
      hintsFor(
        concatenate(sample),
        pump.seats.map(({ spec }) => spec),
        pump.feed,
      ).forEach(session.notify);
    };
    pump.onData.add(collect);
    session.onEnd.push(judge);
  }
}

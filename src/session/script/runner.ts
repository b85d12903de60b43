import { type Comparison, firstDifferingCell } from "../../analysis/diff/comparison.js";
import { both, describeDifference, type Difference, pairsOf } from "../../analysis/diff/difference.js";
import { Watcher } from "../../analysis/diff/watcher.js";
import type { Picture } from "../../core/picture.js";
import type { Twin } from "../../core/twin.js";
import { SETTLE, WAIT_MILLISECONDS } from "../app.js";
import { formatDuration } from "../duration.js";
import { Keyboard } from "../keyboard.js";
import type { Pump } from "../pump.js";
import { describePattern, isOnScreen } from "../screen-search.js";
import type { Session } from "../session.js";
import type { Step } from "./parser.js";
import { compareSnapshot, snapshotPath, writeSnapshot } from "./snapshot-file.js";

const LOOK_MILLISECONDS = 2000;

export interface Failure {
  profile: string;
  message: string;
  picture?: Picture;
  details?: string[];
  difference?: Omit<Difference, "cause">;
}

export interface ScriptOptions {
  path: string;
  update?: boolean;
  compare?: Comparison;
}

function failure(twin: Twin, message: string, details?: string[]): Failure {
  return { profile: twin.name, message, picture: twin.picture(), details };
}

/** Takes all profiles through a script together, a step at a time. */
export class ScriptRunner {
  private readonly keyboard: Keyboard;
  private readonly twins: Twin[];
  /** Whether output is expected that no step has waited for. */
  private stirred = true;
  private started = false;
  private lacking: string[] = [];

  constructor(
    private readonly session: Session,
    private readonly options: ScriptOptions,
  ) {
    this.twins = session.seats.map(({ twin }) => twin);
    this.keyboard = new Keyboard(session);
    this.keyboard.onLacking = (message) => this.lacking.push(message);
  }

  /** Stops at the first step that fails on any profile. */
  async run(steps: readonly Step[]): Promise<{ step: Step; failures: Failure[] } | undefined> {
    for (const step of steps) {
      const failures = await this.perform(step);
      if (failures.length > 0) return { step, failures };
      this.started = true;
    }
    return undefined;
  }

  private perform(step: Step): Promise<Failure[]> {
    switch (step.verb) {
      case "wait":
        return this.wait(
          step.timeout,
          (twin) => isOnScreen(twin, step.pattern),
          `${describePattern(step.pattern)} did not show`,
        );
      case "type":
        return this.type(() => this.keyboard.typeText(step.text));
      case "key":
        return this.type(() => Promise.all(step.keys.map((key) => this.keyboard.press(key))));
      case "settle":
        return this.settle(step.timeout);
      case "expect":
        return this.look((twin) =>
          isOnScreen(twin, step.pattern) ? [] : failure(twin, `${describePattern(step.pattern)} is not on the screen`),
        );
      case "expect-not":
        return this.look((twin) =>
          isOnScreen(twin, step.pattern) ? failure(twin, `${describePattern(step.pattern)} is on the screen`) : [],
        );
      case "snapshot":
        return this.look((twin) => this.snapshot(twin, step.name));
      case "same":
        return this.same();
      case "expect-exit":
        return this.exit(step.status, step.timeout);
    }
  }

  /** Each twin need only meet the condition at some moment. */
  private async wait(
    timeout = WAIT_MILLISECONDS,
    condition: (twin: Twin) => boolean,
    what: string,
  ): Promise<Failure[]> {
    let waiting = this.twins;
    await this.session.waitUntil(() => (waiting = waiting.filter((twin) => !condition(twin))).length === 0, timeout);
    return waiting.map((twin) =>
      failure(twin, `${what} ${this.session.over ? "before the output ended" : `within ${formatDuration(timeout)}`}`),
    );
  }

  private async type(action: () => Promise<unknown>): Promise<Failure[]> {
    if (!this.started) await this.settle();
    await action();
    this.stirred = true;
    return this.lacking
      .splice(0, 1)
      .map((message) => failure(this.twins.find(({ name }) => message.includes(name)) ?? this.twins[0], message));
  }

  private async settle(most = WAIT_MILLISECONDS): Promise<Failure[]> {
    const { pumps } = this.session;
    const rested = await Promise.all(pumps.map((pump) => pump.rest({ ...SETTLE, most })));
    this.stirred = false;
    const restless = pumps.flatMap(({ seats }, index) => (rested[index] ? [] : seats));
    return restless.map(({ twin }) => failure(twin, `the output did not rest within ${formatDuration(most)}`));
  }

  /** A look at the screens first gives the program time to answer. One that never rests is looked at all the same. */
  private async look(judge: (twin: Twin) => Failure | never[]): Promise<Failure[]> {
    if (this.stirred) await this.settle(LOOK_MILLISECONDS);
    return this.twins.flatMap(judge);
  }

  private snapshot(twin: Twin, name: string): Failure | never[] {
    const path = snapshotPath(this.options.path, name, twin.name);
    if (this.options.update) {
      writeSnapshot(path, twin);
      this.session.notify(`Wrote ${path}.`);
      return [];
    }
    const lines = compareSnapshot(path, twin);
    if (lines === undefined) return failure(twin, `there is no ${path}. Write it with --update`);
    return lines.length === 0
      ? []
      : failure(twin, `the screen (+) is not as in ${path} (-). If it is right, pass --update`, lines);
  }

  private async same(): Promise<Failure[]> {
    await this.look(() => []);
    const comparison = this.options.compare ?? "style";
    return pairsOf(this.twins.map((twin) => new Watcher(twin, comparison))).flatMap((watchers) => {
      const screens = both(watchers, (watcher) => watcher.screen());
      const cell = firstDifferingCell(...screens, comparison);
      if (!cell) return [];
      const difference = describeDifference(watchers, screens, cell, 0);
      return { profile: difference.profiles.join(" and "), message: "the screens differ", difference };
    });
  }

  private async exit(expected: number, timeout: number | undefined): Promise<Failure[]> {
    const { session } = this;
    const pumpOf = (twin: Twin): Pump => session.pumpOf(session.seats[this.twins.indexOf(twin)]);
    const running = await this.wait(timeout, (twin) => pumpOf(twin).ending === "ended", "the program did not exit");
    const wrong = this.twins.filter(
      (twin) => pumpOf(twin).ending === "ended" && pumpOf(twin).source.status !== expected,
    );
    return [
      ...running,
      ...wrong.map((twin) =>
        failure(twin, `the program exited with status ${pumpOf(twin).source.status}, not ${expected}`),
      ),
    ];
  }
}

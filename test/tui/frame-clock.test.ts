import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { FrameClock } from "../../src/tui/frame-clock.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function counting(sends = () => true) {
  const times = [];
  const clock = new FrameClock(() => times.push(performance.now()) && sends());
  return { clock, times };
}

test("a flood is painted 60 times a second at most", () => {
  const { clock, times } = counting();
  for (let millisecond = 0; millisecond < 1000; millisecond++) {
    clock.request();
    vi.advanceTimersByTime(1);
  }
  expect(times.length).toBeLessThanOrEqual(60);
  expect(times.length).toBeGreaterThan(50);
});

test("after a rest the first change is painted at once, and then no timer runs", () => {
  const { clock, times } = counting();
  clock.request();
  clock.request();
  vi.advanceTimersByTime(0);
  expect([times.length, vi.getTimerCount()]).toEqual([1, 0]);
});

test("a key that changes nothing does not make its echo wait a whole frame", () => {
  const { clock, times } = counting(() => times.length > 1);
  for (let count = 0; count < 2; count++) {
    clock.request();
    vi.runAllTimers();
  }
  expect(times[1] - times[0]).toBeLessThan(5);
});

test("nothing is painted once it has stopped", () => {
  const { clock, times } = counting();
  clock.request();
  clock.stop();
  vi.runAllTimers();
  expect(times).toEqual([]);
});

import { expect, onTestFinished, test, vi } from "vitest";
import { Pool } from "./pool";

test("a burst's processes serve the next burst, and then one is left, for a minute", () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
  const pool = new Pool(3);
  function burst(size) {
    const taken = Array.from({ length: size }, () => pool.takeWorker());
    for (const child of taken) pool.releaseWorker(child, true);
    return taken;
  }
  const children = burst(3);
  const living = () => children.filter((child) => !child.killed);
  const idsOf = (some) => some.map(({ pid }) => pid).sort();
  expect(idsOf(burst(3))).toEqual(idsOf(children));

  // One job at a time needs only one of them.
  for (let second = 0; second < 6; second++) {
    vi.advanceTimersByTime(1000);
    burst(1);
  }
  expect(living()).toHaveLength(1);
  vi.advanceTimersByTime(59_000);
  expect(living()).toHaveLength(1);
  vi.advanceTimersByTime(1000);
  expect(living()).toEqual([]);
});

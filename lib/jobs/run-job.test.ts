import { afterEach, expect, test, vi } from "vitest";
import { LIMITS } from "@/lib/limits";
import { polygon, square } from "@/testing/shapes";
import { runJob } from "./run-job";

const USUAL = { ...LIMITS };
afterEach(() => {
  Object.assign(LIMITS, USUAL);
  vi.useRealTimers();
});

const turn = (step) => (step / 400_000) * 2 * Math.PI;
const circle = polygon(Array.from({ length: 400_000 }, (_, step) => [Math.cos(turn(step)), Math.sin(turn(step))]));
const heavy = () => runJob("store-shapes", Array(5).fill(JSON.stringify(circle)));
const light = async () => (await runJob("store-shapes", [JSON.stringify(square())]))[0].vertices;

// First, because a worker that is kept warm has the memory limit that it started with.
test("a job past the limit of memory is stopped and says so, and the next one runs", async () => {
  Object.assign(LIMITS, { jobMemoryBytes: 2 ** 28 });
  await expect(heavy()).rejects.toMatchObject({ code: "too_large", message: expect.stringContaining("0.25 GB") });
  Object.assign(LIMITS, USUAL);
  expect(await light()).toBe(5);
});

test("jobs past the limit of time are stopped and say so, and give up their places", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout"] });
  const stopped = Promise.allSettled([heavy(), heavy(), heavy()]);
  await vi.advanceTimersByTimeAsync(LIMITS.jobSeconds * 1000);
  const reason = { code: "too_large", message: expect.stringContaining("limit of 120 seconds") };
  expect(await stopped).toMatchObject([{ reason }, { reason }, { reason }]);
  expect(await light()).toBe(5);
});

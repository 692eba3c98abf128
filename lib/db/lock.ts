import { setTimeout as sleep } from "node:timers/promises";
import { isLocked } from "./faults";

/** Tries again, for up to `patience` milliseconds, while another process holds SQLite's write lock. */
export async function whenUnlocked<Result>(patience: number, attempt: () => Promise<Result>): Promise<Result> {
  const deadline = performance.now() + patience;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (!isLocked(error) || performance.now() > deadline) throw error;
      await sleep(10 + Math.random() * 40);
    }
  }
}

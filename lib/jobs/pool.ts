import type { ChildProcess } from "node:child_process";
import { LIMITS } from "@/lib/limits";
import { packagePath } from "@/lib/package-root";
import { Turns } from "./turns";

/** Jobs come in bursts, and a process takes far longer to start than a small job to run. */
const SPARE_TIME = 5000;
/** The last of a pool's idle processes waits this much longer. */
const IDLE_TIME = 55_000;

/** Some job processes: how many may work at once, and those that are kept warm. */
export class Pool {
  readonly turns: Turns;
  /** Each with the timer that ends it. */
  private readonly idle = new Map<ChildProcess, NodeJS.Timeout>();

  constructor(mostAtOnce: number) {
    this.turns = new Turns(mostAtOnce);
  }

  /** A process that is kept warm, or a new one. */
  takeWorker(): ChildProcess {
    const child = this.takeIdle() ?? startWorker();
    child.ref();
    child.channel?.ref();
    return child;
  }

  releaseWorker(child: ChildProcess, reusable: boolean): void {
    if (!reusable) {
      child.kill("SIGKILL");
      return;
    }
    child.unref();
    child.channel?.unref();
    const end = (): void => {
      this.idle.delete(child);
      child.kill("SIGKILL");
    };
    const wait = (time: number, then: () => void): void => void this.idle.set(child, setTimeout(then, time).unref());
    wait(SPARE_TIME, () => (this.idle.size > 1 ? end() : wait(IDLE_TIME, end)));
  }

  /** The one that worked last, so that the others end when one is enough. */
  private takeIdle(): ChildProcess | undefined {
    for (const [child, timer] of [...this.idle].reverse()) {
      this.idle.delete(child);
      clearTimeout(timer);
      if (child.connected) return child;
    }
  }
}

export type PoolName = "staff" | "anonymous" | "vehicles";

// On globalThis because the server and Next each hold their own copy of this module.
const holder = globalThis as { zonebookPools?: Record<PoolName, Pool> };
holder.zonebookPools ??= { staff: new Pool(3), anonymous: new Pool(3), vehicles: new Pool(1) };

/** Anonymous work and providers' vehicles have processes of their own, and take neither the staff's turns nor their warm one. */
export const POOLS = holder.zonebookPools;

export function jobsWaiting(): number {
  return Object.values(POOLS).reduce((sum, { turns }) => sum + turns.waiting, 0);
}

function startWorker(): ChildProcess {
  // Not imported, or Next's bundler would try to follow the path given to `fork`.
  const { fork } = process.getBuiltinModule("node:child_process");
  return fork(packagePath("dist/worker.js"), [String(LIMITS.jobMemoryBytes)], {
    execArgv: [`--max-old-space-size=${LIMITS.jobMemoryBytes / 2 ** 20}`],
    serialization: "advanced",
    stdio: ["ignore", "ignore", "inherit", "ipc"],
  });
}

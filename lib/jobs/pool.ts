import type { ChildProcess } from "node:child_process";
import { LIMITS } from "@/lib/limits";
import { packagePath } from "@/lib/package-root";
import { Turns } from "./turns";

const IDLE_TIME = 60_000;

/** Some job processes: how many may work at once, and the one that is kept warm. */
export class Pool {
  readonly turns: Turns;
  private idle?: { child: ChildProcess; timer: NodeJS.Timeout };

  constructor(mostAtOnce: number) {
    this.turns = new Turns(mostAtOnce);
  }

  /** The process that is kept warm, or a new one. */
  takeWorker(): ChildProcess {
    const child = this.takeIdle() ?? startWorker();
    child.ref();
    child.channel?.ref();
    return child;
  }

  releaseWorker(child: ChildProcess, reusable: boolean): void {
    if (!reusable || this.idle) {
      child.kill("SIGKILL");
      return;
    }
    child.unref();
    child.channel?.unref();
    this.idle = { child, timer: setTimeout(() => this.takeIdle()?.kill("SIGKILL"), IDLE_TIME).unref() };
  }

  private takeIdle(): ChildProcess | undefined {
    const { idle } = this;
    this.idle = undefined;
    clearTimeout(idle?.timer);
    return idle?.child.connected ? idle.child : undefined;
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

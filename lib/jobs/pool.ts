import type { ChildProcess } from "node:child_process";
import { LIMITS } from "@/lib/limits";
import { packagePath } from "@/lib/package-root";

const MOST_AT_ONCE = 3;
const IDLE_TIME = 60_000;

interface Pool {
  busy: number;
  waiting: (() => void)[];
  idle?: { child: ChildProcess; timer: NodeJS.Timeout };
}

// On globalThis because the server and Next each hold their own copy of this module.
const holder = globalThis as { zonebookJobs?: Pool };
holder.zonebookJobs ??= { busy: 0, waiting: [] };
const pool = holder.zonebookJobs;

/** Waits for a turn, and gives the process that is kept warm or a new one. */
export async function acquireWorker(): Promise<ChildProcess> {
  if (pool.busy < MOST_AT_ONCE) pool.busy += 1;
  else await new Promise<void>((resolve) => pool.waiting.push(resolve));
  const child = takeIdle() ?? startWorker();
  child.ref();
  child.channel?.ref();
  return child;
}

export function releaseWorker(child: ChildProcess, reusable: boolean): void {
  if (reusable && !pool.idle) {
    child.unref();
    child.channel?.unref();
    pool.idle = { child, timer: setTimeout(() => takeIdle()?.kill("SIGKILL"), IDLE_TIME).unref() };
  } else {
    child.kill("SIGKILL");
  }
  const next = pool.waiting.shift();
  if (next) next();
  else pool.busy -= 1;
}

function takeIdle(): ChildProcess | undefined {
  const { idle } = pool;
  pool.idle = undefined;
  clearTimeout(idle?.timer);
  return idle?.child.connected ? idle.child : undefined;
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

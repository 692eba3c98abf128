import { setImmediate as yieldTurn } from "node:timers/promises";
import { LIMITS } from "@/lib/limits";
import { Refusal } from "@/lib/refusal";
import type { JobMessage, JobRequest } from "./messages";
import { POOLS, type Pool, type PoolName } from "./pool";
import { cancelled } from "./turns";
import type { JobInput, JobName, JobResult, ReportProgress } from "./types";

/** WebAssembly never gives memory back, so a worker that has grown past this is not kept. */
const MOST_KEPT_BYTES = 350 * 2 ** 20;

export interface JobOptions {
  signal?: AbortSignal;
  onProgress?: ReportProgress;
  /** Set by `queueAnonymous`, and by the polls of vehicles. */
  pool?: PoolName;
}

/** Runs a job in another process, under the limits on time and memory. A job's refusal is thrown here. */
export function runJob<Name extends JobName>(
  name: Name,
  input: JobInput<Name>,
  options: JobOptions = {},
): Promise<JobResult<Name>> {
  const pool = POOLS[options.pool ?? "staff"];
  return pool.turns.run(() => runInWorker(pool, name, input, options), options.signal);
}

async function runInWorker<Name extends JobName>(
  pool: Pool,
  name: Name,
  input: JobInput<Name>,
  { signal, onProgress }: JobOptions,
): Promise<JobResult<Name>> {
  const child = pool.takeWorker();
  const ended = new AbortController();
  let reusable = false;
  let timer: NodeJS.Timeout | undefined;
  try {
    return await new Promise<JobResult<Name>>((resolve, reject) => {
      const refuse = (message: string): void => reject(new Refusal("too_large", message));
      const cancel = (): void => reject(cancelled());
      if (signal?.aborted) return cancel();
      signal?.addEventListener("abort", cancel, { signal: ended.signal });
      timer = setTimeout(
        () => refuse(`This took longer than the limit of ${LIMITS.jobSeconds} seconds, and was stopped.`),
        LIMITS.jobSeconds * 1000,
      );
      child.on("error", reject);
      child.on("exit", (code) => {
        if (code !== null) reject(new Error(`The ${name} job ended with code ${code}`));
        else
          refuse(
            `This needed more than the limit of ${LIMITS.jobMemoryBytes / 2 ** 30} GB of memory, and was stopped.`,
          );
      });
      child.on("message", (message: JobMessage) => {
        if (message.type === "progress") return onProgress?.(message.progress);
        if (message.type === "failed") return reject(new Error(`The ${name} job failed: ${message.stack}`));
        reusable = message.memory < MOST_KEPT_BYTES;
        if (message.type === "done") return resolve(message.result as JobResult<Name>);
        const { refusal } = message;
        reject(new Refusal(refusal.code, refusal.message, refusal.details, refusal.data));
      });
      // Starting a process and packing a large input each hold the thread, so polls are answered between them.
      yieldTurn(undefined, { signal: ended.signal })
        .then(() => child.send({ name, input } satisfies JobRequest))
        .catch(reject);
    });
  } finally {
    clearTimeout(timer);
    ended.abort();
    child.removeAllListeners("message").removeAllListeners("exit").removeAllListeners("error");
    // A killed worker can still fail a write that was under way.
    child.on("error", () => undefined);
    pool.releaseWorker(child, reusable);
  }
}

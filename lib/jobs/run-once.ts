import { deserialize, serialize } from "node:v8";
import { sha256 } from "@/lib/hash";
import { runJob } from "./run-job";
import { type SharedCache, sharedCache } from "./shared-cache";
import type { JobInput, JobName, JobResult } from "./types";

const MOST_KEPT_BYTES = 8 * 2 ** 20;

// On globalThis because the server and Next each hold their own copy of this module.
const holder = globalThis as { zonebookJobResults?: SharedCache<Buffer> };
holder.zonebookJobResults ??= sharedCache({
  maxSize: MOST_KEPT_BYTES,
  sizeCalculation: (bytes) => bytes.length + 1024,
});
const results = holder.zonebookJobResults;

/** Runs a job whose result depends on its input alone, once. A preview, its map and its publication ask the same. */
export async function runJobOnce<Name extends JobName>(name: Name, input: JobInput<Name>): Promise<JobResult<Name>> {
  const key = sha256(serialize([name, input]));
  return deserialize(await results.forceFetch(key, { context: () => runJob(name, input).then(serialize) }));
}

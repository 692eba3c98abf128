import { Worker } from "node:worker_threads";
import type { JobMessage, JobRequest } from "@/lib/jobs/messages";
import type { ReportProgress } from "@/lib/jobs/types";
import { isRefusal } from "@/lib/refusal";
import { JOBS } from "./jobs";

// A thread of its own, because WebAssembly ignores the heap limit and a busy job never lets a timer run.
// It also ends a job whose server was killed.
new Worker(
  `const { workerData: { limit, parent } } = process.getBuiltinModule("node:worker_threads");
   setInterval(() => {
     if (process.memoryUsage.rss() > limit || process.ppid !== parent) process.kill(process.pid, "SIGKILL");
   }, 200);`,
  { eval: true, workerData: { limit: Number(process.argv[2]), parent: process.ppid } },
).unref();

const send = (message: JobMessage): void => void process.send?.(message);

// Ctrl+C and service managers signal the whole group; the server decides when its jobs end.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => undefined);
process.on("disconnect", () => process.exit());

process.on("message", async ({ name, input }: JobRequest) => {
  const job = JOBS[name] as (input: unknown, report: ReportProgress) => unknown;
  try {
    const result = await job(input, (progress) => send({ type: "progress", progress }));
    send({ type: "done", result, memory: process.memoryUsage.rss() });
  } catch (error) {
    if (!isRefusal(error)) return send({ type: "failed", stack: String((error as Error)?.stack ?? error) });
    const { code, message, details, data } = error;
    send({ type: "refused", refusal: { code, message, details, data }, memory: process.memoryUsage.rss() });
  }
});

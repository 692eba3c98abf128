// A provider and a supervisor, on a thread of their own, so that what the benchmark does is not counted as waiting.
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { download, memoryOf } from "./load.js";

const PAUSE = 20;

/** Polls until the function that it returns is called, which gives each wait and the server's peak memory. */
export async function startPolling({ url, child }, paths) {
  const worker = new Worker(new URL(import.meta.url), { workerData: { url, pid: child.pid, paths }, execArgv: [] });
  await once(worker, "message");
  return async () => {
    worker.postMessage("stop");
    return (await once(worker, "message"))[0];
  };
}

if (!isMainThread) {
  const { url, pid, paths } = workerData;
  const tags = new Map();
  const polls = [];
  let megabytes = memoryOf(pid);
  let isOver = false;
  const poll = async (path) => {
    const conditions = tags.get(path) && { "if-none-match": tags.get(path) };
    const { ms, status, headers } = await download(url + path, { "accept-encoding": "gzip", ...conditions });
    tags.set(path, headers.etag);
    return { path, ms, isNews: status === 200 && headers.etag !== undefined };
  };
  for (let round = 0; round < 20; round++) for (const path of paths) await poll(path);
  parentPort.once("message", () => {
    isOver = true;
  });
  parentPort.postMessage("ready");
  while (!isOver) {
    for (const path of paths) {
      polls.push(await poll(path));
      await sleep(PAUSE / paths.length);
    }
    if (polls.length % (10 * paths.length) === 0) megabytes = Math.max(megabytes, memoryOf(pid));
  }
  parentPort.postMessage({ polls, megabytes });
}

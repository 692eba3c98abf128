// The page thread: Next, every write, the notices and all that is costly. `page-thread.ts` starts it.
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { openApp } from "@/lib/app";
import { loadConfig } from "@/lib/config";
import { asRefusal } from "@/lib/db/faults";
import { keepWatchingSources } from "@/lib/imports/watch/keep-watching";
import { keepDoing } from "@/lib/jobs/keep-doing";
import { jobsWaiting } from "@/lib/jobs/pool";
import { log } from "@/lib/log";
import { keepSending } from "@/lib/notices/sender";
import { keepMap } from "@/lib/policies/rule-maps";
import { keepChecking } from "@/lib/providers/compare/keep-checking";
import { setRunningApp } from "@/lib/running-app";
import { issueSetUpLink } from "@/lib/settings/set-up";
import { keepMailingWeekly } from "@/lib/today/weekly-mail";
import { keepPolling } from "@/lib/vehicles/poll";
import { createPageServer } from "./page-server";
import { PortSocket } from "./port-socket";
import { logConsoleOutput } from "./request-log";
import { recordSecret } from "./shared-secret";
import type { FromPageThread, PageThreadData, ToPageThread } from "./thread-messages";

const REPORT_EVERY = 1000;
const WATCH_EVERY = 400;

const feedThread = parentPort as MessagePort;
const tell = (message: FromPageThread): void => feedThread.postMessage(message);

/** A failure of the machine at the start is told in words, as any command's is. */
function refuse(error: unknown): never {
  const refusal = asRefusal(error);
  if (refusal) tell({ type: "refused", code: refusal.code, message: refusal.message });
  throw error;
}

const config = loadConfig(process.env);
log.level = config.logLevel;
const { writes } = workerData as PageThreadData;
const app = await openApp(config, Date.now, { thread: "pages", writes }).catch(refuse);
setRunningApp(app);
await recordSecret(app).catch(refuse);
const server = await createPageServer(app);
const setUpLink = await issueSetUpLink(app).catch(refuse);
const stopSending = keepSending(app);
const stopChecking = keepChecking(app);
const stopPolling = keepPolling(app);
const stopCheckingSources = keepWatchingSources(app);
const stopMailingWeekly = keepMailingWeekly(app);
// Otherwise the end of an outage would go unnoticed until a request had been answered from before it.
const stopWatching = keepDoing(async () => void (await app.cache.watch.current()), {
  pause: WATCH_EVERY,
  failure: "could not read the head row",
});

async function stop(): Promise<void> {
  // Not waited for, since a job may take minutes and nothing is lost with it.
  void stopChecking();
  void stopPolling();
  void stopCheckingSources();
  void stopMailingWeekly();
  try {
    await Promise.all([stopWatching(), stopSending()]);
    await app.db.close();
  } finally {
    tell({ type: "stopped" });
  }
}

feedThread.on("message", (message: ToPageThread) => {
  if (message.type === "connection") server.emit("connection", new PortSocket(message.port));
  if (message.type === "fetches") for (const fetch of message.fetches) app.fetches.add(fetch);
  // A map that is lost to an outage is made again when it is needed.
  if (message.type === "map") keepMap(app, message.made).catch(() => undefined);
  if (message.type === "stop") void stop();
});
keepDoing(async () => tell({ type: "figures", figures: { builds: app.cache.builds, jobsWaiting: jobsWaiting() } }), {
  pause: REPORT_EVERY,
  failure: "could not report the metrics",
});
logConsoleOutput();
tell({ type: "ready", setUpLink: setUpLink ?? undefined });

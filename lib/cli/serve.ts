import { existsSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { Command } from "commander";
import { openApp } from "@/lib/app";
import { loadConfig, originOf } from "@/lib/config";
import { keepBuildingAhead } from "@/lib/feeds/build-ahead";
import { LIMITS } from "@/lib/limits";
import { log } from "@/lib/log";
import { packagePath } from "@/lib/package-root";
import { isRefusal, Refusal } from "@/lib/refusal";
import { trackConnections } from "@/lib/server/connections";
import { createHttpServer } from "@/lib/server/http-server";
import { listen } from "@/lib/server/listen";
import { PageThread } from "@/lib/server/page-thread";
import type { Phase } from "@/lib/server/probes";
import { watchClock } from "@/lib/server/watch-clock";

/** Resolves at the first signal to stop. A later one ends the process at once. */
function stopSignal(): Promise<string> {
  let firstAt: number | undefined;
  return new Promise((resolve) => {
    for (const signal of ["SIGTERM", "SIGINT"]) {
      process.on(signal, () => {
        firstAt ??= performance.now();
        // Under npm one Ctrl+C arrives twice.
        if (performance.now() - firstAt > 1000) process.exit(1);
        resolve(signal);
      });
    }
  });
}

async function serve(options: { port?: string; host?: string }): Promise<void> {
  const { env } = process;
  const config = loadConfig({ ...env, PORT: options.port ?? env.PORT, HOST: options.host ?? env.HOST });
  log.level = config.logLevel;
  if (!existsSync(packagePath(".next/BUILD_ID")))
    throw new Refusal("unavailable", "The pages are not built. Run `npm run build`.");
  // V8 lets a heap grow fourfold between collections, which after a large import is a gigabyte of garbage.
  setFlagsFromString("--heap-growing-percent=60");
  const app = await openApp(config, Date.now, { thread: "feeds" });

  let phase: Phase = "starting";
  let pages: PageThread | undefined;
  const server = createHttpServer(
    app,
    () => phase,
    () => pages as PageThread,
  );
  const close = trackConnections(server);
  const stop = stopSignal();
  const loops: (() => Promise<void>)[] = [];
  try {
    config.port = await listen(server, config.host, config.port);
    // Only now, because its links may hold the port.
    pages = new PageThread(app);
    // One request's fault must not end the others.
    process.on("uncaughtException", (err) => log.error({ err }, "an error was not caught"));
    loops.push(watchClock(app), keepBuildingAhead(app));
    const link = await pages.ready;
    phase = "serving";
    log.info({ host: config.host, port: config.port, database: config.database.engine }, "started");
    const invitation = link ? `\nCreate the first admin with this one-time link:\n\n  ${link}\n` : "";
    console.log(`Zonebook is running at ${originOf(config)}${invitation}`);

    log.info({ signal: await Promise.race([stop, pages.failure]) }, "stopping");
  } catch (error) {
    // The handler above would take any other error for one request's.
    if (!pages || isRefusal(error)) throw error;
    log.error({ err: error }, "the page thread failed");
    process.exitCode = 1;
  } finally {
    phase = "stopping";
    // Neither is waited for, since a job may take minutes and nothing is lost with it.
    for (const stopLoop of loops) void stopLoop();
    const cut = await close(LIMITS.jobSeconds * 1000);
    if (cut > 0) log.warn({ connections: cut }, "closed connections that did not finish in time");
    await pages?.stop();
    await app.db.close();
  }
  log.info("stopped");
  // The page thread would hold the process open; the wait lets the log's last lines out.
  setTimeout(() => process.exit(), 200).unref();
}

export const serveCommand = new Command("serve")
  .description("migrate the database and serve Zonebook")
  .option("--port <number>", "the port to listen on (default: PORT, else 3000)")
  .option("--host <address>", "the address to listen on (default: HOST, else 127.0.0.1)")
  .action(serve);

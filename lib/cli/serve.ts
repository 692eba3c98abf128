import { existsSync } from "node:fs";
import { createServer } from "node:http";
import { Command } from "commander";
import { type App, openApp } from "@/lib/app";
import { loadConfig, originOf } from "@/lib/config";
import { keepBuildingAhead } from "@/lib/feeds/build-ahead";
import { LIMITS } from "@/lib/limits";
import { log } from "@/lib/log";
import { keepSending } from "@/lib/notices/sender";
import { packagePath } from "@/lib/package-root";
import { keepChecking } from "@/lib/providers/compare/keep-checking";
import { Refusal } from "@/lib/refusal";
import { setRunningApp } from "@/lib/running-app";
import { trackConnections } from "@/lib/server/connections";
import { createHttpServer, type Handler } from "@/lib/server/http-server";
import { listen } from "@/lib/server/listen";
import type { Phase } from "@/lib/server/probes";
import { logConsoleOutput } from "@/lib/server/request-log";
import { recordSecret } from "@/lib/server/shared-secret";
import { watchClock } from "@/lib/server/watch-clock";
import { issueSetUpLink } from "@/lib/settings/set-up";

async function startNext({ config }: App): Promise<Handler> {
  Object.assign(process.env, { NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1", NEXTAUTH_URL: originOf(config) });
  // Each of these makes next-auth take its address from somewhere else, such as the Host header.
  for (const name of ["AUTH_TRUST_HOST", "VERCEL", "NEXTAUTH_URL_INTERNAL"]) delete process.env[name];
  const { default: next } = await import("next");
  // Next takes over its server's upgrade requests and leaves them unanswered, and Java's client sends one by default.
  const httpServer = createServer();
  const pages = next({ dir: packagePath(), hostname: config.host, port: config.port, quiet: true, httpServer });
  await pages.prepare();
  return pages.getRequestHandler();
}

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
  const app = await openApp(config);
  setRunningApp(app);

  let phase: Phase = "starting";
  let pages: Promise<Handler>;
  const server = createHttpServer(
    app,
    () => phase,
    async (request, response) => (await pages)(request, response),
  );
  const close = trackConnections(server);
  const stop = stopSignal();
  const stopWatchingClock = await watchClock(app);
  const stopBuildingAhead = keepBuildingAhead(app);
  const stopChecking = keepChecking(app);
  let stopSending: (() => Promise<void>) | undefined;
  try {
    await recordSecret(app);
    config.port = await listen(server, config.host, config.port);
    // Only now, because the links in a notice may hold the port.
    stopSending = keepSending(app);
    pages = startNext(app);
    await pages;
    const link = await issueSetUpLink(app);
    phase = "serving";
    logConsoleOutput();
    log.info({ host: config.host, port: config.port, database: config.database.engine }, "started");
    const invitation = link ? `\nCreate the first admin with this one-time link:\n\n  ${link}\n` : "";
    console.log(`Zonebook is running at ${originOf(config)}${invitation}`);

    log.info({ signal: await stop }, "stopping");
    phase = "stopping";
  } finally {
    stopWatchingClock();
    stopBuildingAhead();
    stopChecking();
    const cut = await close(LIMITS.jobSeconds * 1000);
    if (cut > 0) log.warn({ connections: cut }, "closed connections that did not finish in time");
    await stopSending?.();
    await app.db.close();
  }
  log.info("stopped");
  // A job whose caller has gone would hold the process open; the wait lets the log's last lines out.
  setTimeout(() => process.exit(0), 200).unref();
}

export const serveCommand = new Command("serve")
  .description("migrate the database and serve Zonebook")
  .option("--port <number>", "the port to listen on (default: PORT, else 3000)")
  .option("--host <address>", "the address to listen on (default: HOST, else 127.0.0.1)")
  .action(serve);

import { existsSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { Command } from "commander";
import { issueSetUpLink } from "@/lib/access/set-up";
import { type App, openApp } from "@/lib/app";
import { loadConfig, originOf } from "@/lib/config";
import { log } from "@/lib/log";
import { packagePath } from "@/lib/package-root";
import { Refusal } from "@/lib/refusal";
import { setRunningApp } from "@/lib/running-app";
import { listen } from "@/lib/server/listen";
import { serveFeed } from "@/lib/server/serve-feed";

type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

async function startNext({ config }: App): Promise<Handler> {
  Object.assign(process.env, { NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1", NEXTAUTH_URL: originOf(config) });
  const { default: next } = await import("next");
  const pages = next({ dir: packagePath(), hostname: config.host, port: config.port, quiet: true });
  await pages.prepare();
  return pages.getRequestHandler();
}

async function serve(options: { port?: string; host?: string }): Promise<void> {
  const { env } = process;
  const config = loadConfig({ ...env, PORT: options.port ?? env.PORT, HOST: options.host ?? env.HOST });
  if (!existsSync(packagePath(".next/BUILD_ID")))
    throw new Refusal("unavailable", "The pages are not built. Run `npm run build`.");
  const app = await openApp(config);
  setRunningApp(app);

  const server = createServer();
  config.port = await listen(server, config.host, config.port).catch(async (error) => {
    await app.db.close();
    throw error;
  });
  const pages = startNext(app);
  server.on("request", async (request, response) => {
    try {
      if (!(await serveFeed(app, request, response))) await (await pages)(request, response);
    } catch (err) {
      log.error({ err }, "request failed");
      response.destroy();
    }
  });
  await pages;

  const link = await issueSetUpLink(app);
  console.log(`Zonebook is running at ${originOf(config)}`);
  if (link) console.log(`Create the first admin with this one-time link:\n\n  ${link}\n`);
}

export const serveCommand = new Command("serve")
  .description("migrate the database and serve Zonebook")
  .option("--port <number>", "the port to listen on (default: PORT, else 3000)")
  .option("--host <address>", "the address to listen on (default: HOST, else 127.0.0.1)")
  .action(serve);

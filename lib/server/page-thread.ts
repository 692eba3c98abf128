import type { IncomingMessage, ServerResponse } from "node:http";
import { MessageChannel, type MessagePort, Worker } from "node:worker_threads";
import type { App } from "@/lib/app";
import { originOf } from "@/lib/config";
import { keepDoing } from "@/lib/jobs/keep-doing";
import { writeLogLines } from "@/lib/log";
import { packagePath } from "@/lib/package-root";
import { onMapMade } from "@/lib/policies/rule-maps";
import { Refusal } from "@/lib/refusal";
import { forward } from "./forward";
import { PortSocket } from "./port-socket";
import type { Figures, FromPageThread, PageThreadData, ToPageThread } from "./thread-messages";

const HAND_OVER_EVERY = 100;

function environmentOf({ config }: App): NodeJS.ProcessEnv {
  // Each of these makes next-auth take its address from somewhere else, such as the Host header.
  const { AUTH_TRUST_HOST: _trust, VERCEL: _vercel, NEXTAUTH_URL_INTERNAL: _internal, ...env } = process.env;
  const address = { HOST: config.host, PORT: String(config.port), NEXTAUTH_URL: originOf(config) };
  return { ...env, ...address, NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1" };
}

/** The thread that does all but answer polls, as the feed thread sees it. Requests wait until it is ready. */
export class PageThread {
  figures: Figures = { builds: 0, jobsWaiting: 0 };
  /** Rejects if the thread dies, and never resolves. */
  readonly failure: Promise<never>;
  /** Resolves to the set-up link, where there is no admin yet. */
  readonly ready: Promise<string | undefined>;
  private hasEnded = false;
  private readonly worker: Worker;
  private readonly stopHandingOver: () => Promise<void>;

  constructor(private readonly app: App) {
    const workerData: PageThreadData = { writes: app.db.writes };
    const worker = new Worker(packagePath("dist/pages.js"), { workerData, env: environmentOf(app), stderr: true });
    this.worker = worker;
    worker.stderr.setEncoding("utf8").on("data", writeLogLines);
    this.failure = new Promise((_, reject) => {
      worker.on("message", (message: FromPageThread) => {
        if (message.type === "figures") this.figures = message.figures;
        if (message.type === "refused") reject(new Refusal(message.code, message.message));
      });
      worker.on("error", reject).once("exit", (code) => {
        this.hasEnded = true;
        reject(new Error(`The page thread ended with code ${code}.`));
      });
    });
    this.ready = this.hear("ready").then(({ setUpLink }) => setUpLink);
    const rhythm = { pause: HAND_OVER_EVERY, failure: "could not hand on the fetches" };
    this.stopHandingOver = keepDoing(async () => this.handOverFetches(), rhythm);
    onMapMade(app, (made) => this.tell({ type: "map", made }));
  }

  serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (this.hasEnded) throw new Refusal("unavailable", "The server is stopping.");
    const { port1, port2 } = new MessageChannel();
    this.tell({ type: "connection", port: port2 }, [port2]);
    return forward(request, response, new PortSocket(port1));
  }

  /** Resolves once it has recorded the last fetches and closed its database. */
  async stop(): Promise<void> {
    await this.stopHandingOver();
    this.handOverFetches();
    this.tell({ type: "stop" });
    await this.hear("stopped").catch(() => undefined);
  }

  private handOverFetches(): void {
    const fetches = this.app.fetches.take();
    if (fetches.length > 0) this.tell({ type: "fetches", fetches });
  }

  private tell(message: ToPageThread, transferred: MessagePort[] = []): void {
    this.worker.postMessage(message, transferred);
  }

  private hear<Type extends FromPageThread["type"]>(type: Type): Promise<FromPageThread & { type: Type }> {
    return new Promise((resolve, reject) => {
      this.worker.on("message", (message) => message.type === type && resolve(message));
      this.failure.catch(reject);
    });
  }
}

import type { MessagePort } from "node:worker_threads";
import type { Fetch } from "@/lib/cache/fetch-queue";
import type { MadeMap } from "@/lib/policies/rule-maps";
import type { RefusalCode } from "@/lib/refusal";

/** What the page thread starts with. */
export interface PageThreadData {
  writes: Int32Array;
}

export type ToPageThread =
  | { type: "connection"; port: MessagePort }
  | { type: "fetches"; fetches: Fetch[] }
  | { type: "map"; made: MadeMap }
  | { type: "stop" };

/** The page thread's share of the metrics. */
export interface Figures {
  builds: number;
  jobsWaiting: number;
}

export type FromPageThread =
  | { type: "ready"; setUpLink: string | undefined }
  | { type: "refused"; code: RefusalCode; message: string }
  | { type: "figures"; figures: Figures }
  | { type: "stopped" };

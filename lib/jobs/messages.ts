import type { Refusal } from "@/lib/refusal";
import type { JobName, Progress } from "./types";

export interface JobRequest {
  name: JobName;
  input: unknown;
}

export type JobMessage =
  | { type: "progress"; progress: Progress }
  | { type: "done"; result: unknown; memory: number }
  | { type: "refused"; refusal: Pick<Refusal, "code" | "message" | "details" | "data">; memory: number }
  | { type: "failed"; stack: string };

import { asRefusal, causeOf } from "@/lib/db/faults";
import { log } from "@/lib/log";
import { type ErrorBody, errorBody, SERVER_ERROR_BODY } from "@/lib/mds/error-body";
import { REFUSAL_STATUS } from "@/lib/refusal";

export interface Failure {
  status: number;
  body: ErrorBody;
  headers: Record<string, string>;
  data?: Record<string, unknown>;
}

/** How anything thrown is answered over HTTP. A bug is logged, and its details stay in the log. */
export function failureOf(error: unknown): Failure {
  const refusal = asRefusal(error);
  const headers: Record<string, string> = { "Cache-Control": "no-store" };
  if (!refusal) {
    log.error({ err: error }, "request failed");
    return { status: 500, body: SERVER_ERROR_BODY, headers };
  }
  const cause = causeOf(refusal);
  if (cause) log.warn({ cause }, refusal.message);
  if (refusal.code === "unauthorized") headers["WWW-Authenticate"] = "Bearer";
  if (refusal.code === "unavailable") headers["Retry-After"] = "5";
  return { status: REFUSAL_STATUS[refusal.code], body: errorBody(refusal), headers, data: refusal.data };
}

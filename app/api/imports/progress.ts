import { failureOf } from "@/lib/failure";
import type { JobOptions } from "@/lib/jobs/run-job";

const HEARTBEAT = 10_000;

/** Answers with the JSON that `work` gives. A client that accepts lines of JSON gets progress first, then the outcome. */
export async function withProgress(
  request: Request,
  work: (options: JobOptions) => Promise<string>,
): Promise<Response> {
  const headers = { "Content-Type": "application/json", "Cache-Control": "no-store" };
  if (request.headers.get("accept") !== "application/x-ndjson") {
    return new Response(await work({ signal: request.signal }), { headers });
  }
  const left = new AbortController();
  const stream = new ReadableStream<Uint8Array>({
    start(controller) {
      const send = (line: string): void => {
        if (!left.signal.aborted) controller.enqueue(Buffer.from(`${line}\n`));
      };
      // A proxy gives up on a connection that is silent for a minute.
      const heartbeat = setInterval(send, HEARTBEAT, "{}");
      const signal = AbortSignal.any([request.signal, left.signal]);
      work({ signal, onProgress: (progress) => send(JSON.stringify({ progress })) })
        .then(
          (result) => send(`{"result":${result}}`),
          (error) => {
            const { status, body, data } = failureOf(error);
            send(JSON.stringify({ refusal: { ...body, status, data } }));
          },
        )
        .finally(() => {
          clearInterval(heartbeat);
          if (!left.signal.aborted) controller.close();
        });
    },
    cancel: () => left.abort(),
  });
  return new Response(stream, {
    headers: { ...headers, "Content-Type": "application/x-ndjson", "X-Accel-Buffering": "no" },
  });
}

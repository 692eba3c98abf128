import { z } from "zod";
import { readBytes } from "@/app/_routing/body";
import { failureOf } from "@/lib/feeds/failure";
import { exceedsNesting } from "@/lib/formats/nesting";
import { checkUploadSize } from "@/lib/formats/size-limits";
import type { SourceFile } from "@/lib/formats/types";
import type { JobOptions } from "@/lib/jobs/run-job";
import { LIMITS } from "@/lib/limits";
import { badField, parseOrRefuse } from "@/lib/refusal";

const HEADING_BYTES = 2 * 2 ** 20;
const HEARTBEAT = 10_000;

const headingSchema = z.object({
  files: z.array(z.object({ name: z.string().min(1).max(1000), size: z.int().min(0) })).min(1),
  choices: z.unknown().default({}),
});

function parseHeading(text: string): z.output<typeof headingSchema> {
  let heading: unknown;
  try {
    heading = exceedsNesting(text) ? undefined : JSON.parse(text);
  } catch {
    throw badField("body", "must start with one line of JSON that lists the files");
  }
  return parseOrRefuse(headingSchema, heading);
}

/**
 * A body is one line of JSON, then the files end to end: a multipart form would be parsed on the serving thread.
 * Each step sends the files again, so any instance can take any step and nothing is left behind.
 */
export async function readUpload(request: Request): Promise<{ files: SourceFile[]; choices: unknown }> {
  checkUploadSize(Number(request.headers.get("content-length")) - HEADING_BYTES);
  const body = await readBytes(request, LIMITS.uploadBytes + HEADING_BYTES);
  let at = body.subarray(0, HEADING_BYTES).indexOf("\n") + 1;
  const heading = parseHeading(body.toString("utf8", 0, at));
  const files = heading.files.map(({ name, size }) => {
    at += size;
    return { name, bytes: body.subarray(at - size, at) };
  });
  if (at !== body.length) throw badField("body", "does not hold the files that it lists");
  return { files, choices: heading.choices };
}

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

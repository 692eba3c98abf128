import { z } from "zod";
import { readBytes } from "@/app/_routing/body";
import { type RouteHandler, staffRoute } from "@/app/_routing/screen-route";
import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { exceedsNesting } from "@/lib/formats/nesting";
import { checkUploadSize } from "@/lib/formats/size-limits";
import type { SourceFile } from "@/lib/formats/types";
import type { JobOptions } from "@/lib/jobs/run-job";
import { LIMITS } from "@/lib/limits";
import { badField, parseOrRefuse } from "@/lib/refusal";
import { withProgress } from "./progress";

const HEADING_BYTES = 2 * 2 ** 20;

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

/** A staff route that gives an upload to a use case, and reports its progress. That answers with an object, or JSON text. */
export function uploadRoute(
  work: (
    app: App,
    actor: Actor,
    files: SourceFile[],
    choices: unknown,
    options: JobOptions,
  ) => Promise<object | string>,
): RouteHandler {
  return staffRoute(async ({ app, actor, request }) => {
    const { files, choices } = await readUpload(request);
    return withProgress(request, async (options) => {
      const result = await work(app, actor, files, choices, options);
      return typeof result === "string" ? result : JSON.stringify(result);
    });
  });
}

import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { type JobOptions, runJob } from "@/lib/jobs/run-job";
import { webAddressSchema } from "@/lib/outbound/address";
import { outboundFor } from "@/lib/outbound/connection";
import { parseOrRefuse } from "@/lib/refusal";

const inputSchema = z.object({
  address: webAddressSchema,
  layer: z.string().max(1000).optional(),
  isForStreets: z.boolean().optional(),
});

/** All that an address holds as one file, in the JSON of a `Downloaded`. Nothing is stored. */
export async function downloadAddress(app: App, actor: Actor, input: unknown, options?: JobOptions): Promise<string> {
  permit(actor, "geographies:write");
  return runJob(
    "download",
    { ...parseOrRefuse(inputSchema, input), outbound: outboundFor(app.config, "imports") },
    options,
  );
}

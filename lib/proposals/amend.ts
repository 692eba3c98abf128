import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { NO_DRAFTS } from "@/lib/changes/drafts";
import { unseenProposal } from "@/lib/changes/proposal";
import { submitSchema } from "@/lib/lifecycle/review";
import { timestampSchema } from "@/lib/mds/values";
import { parseOrRefuse } from "@/lib/refusal";
import type { Submitted } from "./listed-proposal";
import { basisSchema, consentOf, publishOrSubmit } from "./publish";
import { requireProposal } from "./store";

const cancelSchema = submitSchema.extend({ basis: basisSchema.optional(), acknowledged: z.boolean().default(true) });
const rescheduleSchema = cancelSchema.extend({ effective_date: timestampSchema });

/** Moves all that is still to come of a published proposal. The id is that of the new proposal, which may wait for review. */
export function rescheduleProposal(app: App, actor: Actor, id: unknown, input: unknown): Promise<Submitted> {
  return amend(app, actor, id, () => parseOrRefuse(rescheduleSchema, input));
}

/** The same for calling it off. */
export function cancelProposal(app: App, actor: Actor, id: unknown, input: unknown = {}): Promise<Submitted> {
  return amend(app, actor, id, () => parseOrRefuse(cancelSchema, input));
}

async function amend(
  app: App,
  actor: Actor,
  id: unknown,
  parse: () => z.output<typeof cancelSchema> & { effective_date?: number },
): Promise<Submitted> {
  permit(actor, "policies:write");
  const { row } = await requireProposal(app.db.read, actor, id);
  const { effective_date: effectiveDate = null, note, ...consent } = parse();
  const proposal = unseenProposal(actor, [], { amendsId: row.id, effectiveDate });
  const { published } = await app.db.write(actor, (write) =>
    publishOrSubmit(write, actor, proposal, NO_DRAFTS, { consent: consentOf(consent), note }),
  );
  return { id: proposal.id, published };
}

import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { unseenProposal } from "@/lib/changes/proposal";
import { uuidSchema } from "@/lib/mds/values";
import { groundOfPlan } from "@/lib/proposals/ground";
import { assessNow } from "@/lib/proposals/preview";
import { parseOrRefuse } from "@/lib/refusal";
import type { GroundDifference } from "@/lib/rules/difference";

/** Where publishing a draft policy would change the rule that results, and which policies it would override or yield to. */
export async function compareGround(
  app: App,
  actor: Actor,
  input: unknown,
  signal?: AbortSignal,
): Promise<GroundDifference> {
  permit(actor, "policies:read");
  const { id } = parseOrRefuse(z.object({ id: uuidSchema }), input);
  const assessment = await assessNow(app, actor, unseenProposal(actor, [{ action: "publish", kind: "policy", id }]));
  const { changes, overrides } = await groundOfPlan(app, actor, assessment, signal);
  return { changes, overrides };
}

import { addChanges } from "@/lib/proposals/changes";
import { createProposal } from "@/lib/proposals/create";
import { previewProposal } from "@/lib/proposals/preview";
import { publishStoredProposal } from "@/lib/proposals/publish";
import { admin, planner } from "./zones";

export const publishingZone = ({ id }) => ({ action: "publish", kind: "geography", id });
export const publishingRule = ({ id }) => ({ action: "publish", kind: "policy", id });
export const retiring = ({ id }) => ({ action: "retire", kind: "geography", id });
export const ending = ({ policy_id: id }) => ({ action: "end", kind: "policy", id });

/** Gives the id of a new proposal that holds these changes. */
export async function propose(app, changes, fields = {}, actor = planner) {
  const { id } = await createProposal(app, actor, { title: "Ordinance", ...fields });
  await addChanges(app, actor, id, { changes });
  return id;
}

/** Looks at a proposal and publishes it, warnings and all. */
export async function approve(app, id, actor = admin) {
  const { basis } = await previewProposal(app, actor, id);
  return publishStoredProposal(app, actor, id, { basis, acknowledged: true });
}

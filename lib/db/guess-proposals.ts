// Releases before migration 0010 stored no proposals and no facts. They are guessed once, from equal dates, equal
// content and the audit trail.

import { randomUUID } from "node:crypto";
import { groupBy } from "@/lib/group-by";
import { closureZones, policyFacts, readRules, zoneFacts } from "./guess-proposals/facts";
import { readOldTables } from "./guess-proposals/old-tables";
import { pastProposal } from "./guess-proposals/published";
import { isEmergencyDraft, waitingDrafts, waitingRequest } from "./guess-proposals/waiting";
import { insertRows, type Session } from "./session";

/** Fills the tables that migration 0010 made. Call it in that migration's transaction. */
export async function guessProposals(session: Session): Promise<void> {
  const old = await readOldTables(session);

  const waiting = [...old.requests.map((request) => waitingRequest(old, request)), ...waitingDrafts(old)];
  const writes = [...groupBy(old.entries, ({ at }) => at).values()].map((entries) => ({ id: randomUUID(), entries }));
  await insertRows(session, "Proposal", [
    ...waiting.map(({ proposal }) => proposal),
    ...writes.map(({ id, entries }) => pastProposal(old, id, entries)),
  ]);
  await insertRows(
    session,
    "ProposalChange",
    waiting.flatMap(({ changes }) => changes),
  );

  const proposalAt = new Map<number | null, string>(
    writes.flatMap(({ id, entries }) => entries.map(({ sequence }) => [sequence, id] as const)),
  );
  const rules = readRules(old);
  await insertRows(session, "ZoneFact", zoneFacts(old, proposalAt, closureZones(old, rules)));
  await insertRows(session, "PolicyFact", policyFacts(old, proposalAt, rules));

  for (const draft of old.policies.filter((policy) => isEmergencyDraft(old, policy))) {
    const timeline = JSON.stringify({ ...JSON.parse(draft.timeline ?? "{}"), emergency: true });
    await session.query(`UPDATE "Policy" SET "timeline" = ? WHERE "id" = ?`, [timeline, draft.id]);
  }
}

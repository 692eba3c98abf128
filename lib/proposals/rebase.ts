import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { assess } from "@/lib/changes/assess";
import type { Change } from "@/lib/changes/change";
import { draftsOf } from "@/lib/changes/drafts";
import { snapshotForWrite } from "@/lib/changes/snapshot";
import type { Write } from "@/lib/db/write";
import { storeDraftChange } from "@/lib/geographies/store-draft";
import { groupBy } from "@/lib/group-by";
import { changedDraftColumns } from "@/lib/lifecycle/draft-columns";
import { requireDrafts } from "@/lib/lifecycle/guards";
import type { LifecycleRow } from "@/lib/lifecycle/kinds";
import { dropChanges } from "@/lib/lifecycle/proposed";
import { withoutAbsent } from "@/lib/mds/absent";
import type { Draft } from "@/lib/policies/draft";
import { draftChangeDetail } from "@/lib/policies/draft-change";
import { Refusal } from "@/lib/refusal";
import { insertChanges } from "./changes";
import { overtakingsOf } from "./overtaken";
import { proposalOf, requireUnpublished } from "./store";

type Renew = (ids?: string[]) => string[];

/** Has each change whose subject was changed meanwhile go on from the new version. That is an edit, so the actor becomes an author. */
export async function rebaseProposal(app: App, actor: Actor, id: unknown): Promise<void> {
  permit(actor, "policies:write");
  const drafts = await draftsOf(app, actor, (await requireUnpublished(app.db.read, actor, id)).changes);
  await app.db.write(actor, async (write) => {
    const stored = await requireUnpublished(write.tx, actor, id);
    const overtakings = overtakingsOf(await assess(await snapshotForWrite(write), actor, proposalOf(stored), drafts));
    if (overtakings.length === 0) throw new Refusal("conflict", "Nothing that this changes has a newer version.");
    const bySubject = groupBy(overtakings, (one) => one.subject.id);
    const renewer = (subjectId: string): Renew => {
      const own = bySubject.get(subjectId) ?? [];
      return (ids = []) => [...new Set(ids.flatMap((old) => own.find((one) => one.id === old)?.byIds ?? old))];
    };

    for (const zone of drafts.zones.filter((draft) => bySubject.has(draft.id))) {
      const [row] = (await requireDrafts(write.tx, actor, "geography", [zone])) as [LifecycleRow];
      const data = await changedDraftColumns(write, actor, "geography", row, {
        name: row.name,
        prevIds: renewer(zone.id)(zone.prevIds),
      });
      await storeDraftChange(write, zone.id, data);
    }
    for (const draft of drafts.policies.filter((policy) => bySubject.has(policy.id))) {
      await rebasePolicy(write, actor, draft, renewer(draft.id));
    }
    const stale = stored.changeRows.filter(
      ({ key, subjectId }) => !key.startsWith("publish:") && bySubject.get(subjectId)?.[0]?.byIds.length,
    );
    const renewed = stale.flatMap(({ change, subjectId }): Change[] =>
      renewer(subjectId)([subjectId]).map((newId) => ({ ...JSON.parse(change), id: newId })),
    );
    if (renewed.length > 0) await insertChanges(write, actor, stored.row.id, renewed);
    await dropChanges(write, actor, stale);
  });
}

async function rebasePolicy(write: Write, actor: Actor, draft: Draft, renew: Renew): Promise<void> {
  const [row] = (await requireDrafts(write.tx, actor, "policy", [draft])) as [LifecycleRow];
  const { private: _isPrivate, ...policy } = draft.policy;
  const prevIds = renew(policy.prev_policies);
  if (policy.rules.length === 0 && prevIds.length === 0) {
    throw new Refusal("conflict", `What “${draft.name}” was to end is over already. Delete that draft.`);
  }
  const rules = policy.rules.map((rule) => ({ ...rule, geographies: renew(rule.geographies) }));
  const body = JSON.stringify(
    withoutAbsent({ ...policy, rules, prev_policies: prevIds.length > 0 ? prevIds : undefined }),
  );
  const columns = await changedDraftColumns(write, actor, "policy", row, { name: row.name, prevIds });
  await write.tx.policy.updateMany({ where: { id: draft.id }, data: { ...columns, body } });
  const rebased = { ...draft, policy: { ...draft.policy, rules, prev_policies: prevIds } };
  const detail = await draftChangeDetail(write.tx, draft, rebased);
  write.audit("policy", "update", columns, { revision: columns.revision, ...detail });
}

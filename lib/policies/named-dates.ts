import { type Actor, mayUse, permit, reaches } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { changesAbout, dropChanges } from "@/lib/lifecycle/proposed";
import { draftsOnDates, readNamedDates, requireNamedDates, requireUsableDates } from "@/lib/named-dates/store";
import { Refusal } from "@/lib/refusal";
import { datesAhead } from "@/lib/timeline/ahead";
import type { NamedDates } from "@/lib/timeline/named-dates";
import { type Schedule, schedulesOf } from "@/lib/timeline/schedules";
import { currentPolicyCatalog, isVisibleTo, loadPolicyCatalog, type PolicyCatalog } from "./catalog";

export interface ListedDates extends NamedDates {
  /** The drafts and the rules that name them and have not ended, as far as the actor may see those. */
  rules: { id: string; name: string; isDraft: boolean }[];
}

function schedulesOnDates(policyCatalog: PolicyCatalog, id: string, now: number): Schedule[] {
  return schedulesOf(policyCatalog).all.filter((schedule) => datesAhead(schedule, now).includes(id));
}

async function withRules(app: App, actor: Actor, dates: NamedDates): Promise<ListedDates> {
  const policyCatalog = await currentPolicyCatalog(app);
  const now = app.now();
  const published = schedulesOnDates(policyCatalog, dates.id, now).flatMap(({ steps }) => {
    const records = steps.flatMap((step) => (step.source?.record.datesId === dates.id ? step.records : []));
    const shown = records.find(({ period }) => period.end > now) ?? records.at(-1);
    const policy = policyCatalog.get(shown?.policy_id ?? "");
    return policy && isVisibleTo(actor, policy) ? [{ id: policy.policy_id, name: policy.name, isDraft: false }] : [];
  });
  const select = { id: true, name: true, jurisdictionKey: true };
  const drafts = (await app.db.read.policy.findMany({ where: draftsOnDates(dates.id), select }))
    .filter(({ jurisdictionKey }) => reaches(actor, jurisdictionKey))
    .map(({ id, name }) => ({ id, name, isDraft: true }));
  return { ...dates, rules: [...published, ...drafts] };
}

/** The whole agency's, and those of the actor's jurisdictions. */
export async function listNamedDates(app: App, actor: Actor): Promise<ListedDates[]> {
  permit(actor, "policies:read");
  const listed: ListedDates[] = [];
  for (const dates of (await readNamedDates(app.db.read)).values()) {
    if (mayUse(actor, dates.jurisdictionKey)) listed.push(await withRules(app, actor, dates));
  }
  return listed;
}

export async function readListedDates(app: App, actor: Actor, id: unknown): Promise<ListedDates> {
  permit(actor, "policies:read");
  return withRules(app, actor, await requireUsableDates(app.db.read, actor, id));
}

/** Deletes named dates that no policy needs. */
export async function deleteNamedDates(app: App, actor: Actor, givenId: unknown): Promise<void> {
  permit(actor, "policies:write");
  await app.db.write(actor, async (write) => {
    const { tx, now, memory } = write;
    const dates = await requireNamedDates(tx, actor, givenId);
    const drafts = await tx.policy.count({ where: draftsOnDates(dates.id) });
    if (drafts + schedulesOnDates(await loadPolicyCatalog(tx, memory), dates.id, now).length > 0) {
      throw new Refusal("conflict", `A rule names “${dates.name}”. End, change or delete the rule first.`);
    }
    await tx.namedDates.deleteMany({ where: { id: dates.id } });
    await dropChanges(write, actor, await changesAbout(tx, [dates.id]));
    write.audit("dates", "delete", dates);
  });
}

import { LRUCache } from "lru-cache";
import type { App } from "@/lib/app";
import { HOUR, MINUTE } from "@/lib/clock";
import { asRefusal } from "@/lib/db/faults";
import type { HeadRow } from "@/lib/db/rows";
import { sha256 } from "@/lib/hash";
import { queueAnonymous } from "@/lib/jobs/anonymous";
import { UNPUBLISHED } from "@/lib/lifecycle/status";
import { log } from "@/lib/log";
import { Refusal } from "@/lib/refusal";
import type { Shared } from "./open-link";
import { makePublicPlan, type PublicPlan } from "./public-plan";

const MOST_KEPT = 32;
const WAIT_AFTER_FAILURE = MINUTE;

interface Kept {
  /** The count of writes and the span of time at which `basis` was last found to hold. */
  checked: string;
  basis: string;
  plan: Promise<PublicPlan>;
  /** Set once it has failed. */
  retryAt?: number;
}

function keptPlans(app: App): Promise<LRUCache<string, Kept>> {
  return app.cache.remember("public plans", [], async () => ({
    value: new LRUCache<string, Kept>({ max: MOST_KEPT }),
  }));
}

/** A plan depends on the clock, and closely so where it takes effect as soon as it can. */
function spanOfTime({ proposal }: Shared, now: number): string {
  const isDateFixed = (proposal.effectiveDate ?? 0) > now + 2 * HOUR;
  const length = isDateFixed ? HOUR : 5 * MINUTE;
  return `${length} ${Math.floor(now / length)}`;
}

/** All that a plan is made from, read without any geometry. Nothing that a visitor can write is part of it. */
async function basisOf({ db }: App, head: HeadRow, { consultation }: Shared, span: string): Promise<string> {
  const { read } = db;
  const waiting = {
    where: { stage: UNPUBLISHED },
    select: { id: true, revision: true, updatedAt: true },
    orderBy: { id: "asc" as const },
  };
  const drafts = { ...waiting, select: { ...waiting.select, jurisdictionKey: true } };
  const parts = [
    [span, consultation.sharerReach],
    [head.createdAt, head.ledgerHash, head.geographiesAt, head.policiesAt, head.jurisdictionsAt, head.settingsAt],
    await read.proposal.findMany(waiting),
    await read.geography.findMany(drafts),
    await read.policy.findMany(drafts),
    await read.zoneSet.findMany({ orderBy: { id: "asc" } }),
    await read.setMember.findMany({ orderBy: [{ setId: "asc" }, { zoneId: "asc" }] }),
    await read.namedDates.findMany({ orderBy: { id: "asc" } }),
  ];
  return sha256(JSON.stringify(parts));
}

/** The planner's refusals are written for staff, and may name what a visitor must not see. */
function forVisitors(error: unknown): unknown {
  const refusal = asRefusal(error);
  if (!refusal || refusal.code === "unavailable" || refusal.code === "too_many_requests") return error;
  log.warn({ cause: refusal.message }, "a shared proposal could not be planned");
  return new Refusal("conflict", "This proposal cannot be shown just now. Try again in a minute.");
}

/** A waiting proposal's plan, worked out once for each basis however many visitors ask. */
export async function keptPlan(app: App, shared: Shared): Promise<PublicPlan> {
  const plans = await keptPlans(app);
  const { id } = shared.proposal;
  const head = await app.db.read.head.findUniqueOrThrow({ where: { id: 1 } });
  const span = spanOfTime(shared, app.now());
  const checked = `${head.createdAt} ${head.writes} ${span}`;
  const last = plans.get(id);
  const basis = last?.checked === checked ? last.basis : await basisOf(app, head, shared, span);

  // Read again, since another request may have begun the same work meanwhile.
  const known = plans.get(id);
  if (known?.basis === basis && app.now() < (known.retryAt ?? Infinity)) {
    known.checked = checked;
    return known.plan;
  }
  const plan = queueAnonymous("proposal", undefined, () => makePublicPlan(app, shared.consultation));
  const kept: Kept = {
    checked,
    basis,
    plan: plan.catch((error) => {
      kept.retryAt = app.now() + WAIT_AFTER_FAILURE;
      throw forVisitors(error);
    }),
  };
  plans.set(id, kept);
  return kept.plan;
}

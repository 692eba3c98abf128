import { jurisdictionName } from "@/lib/mds/jurisdiction";
import { plainName } from "@/lib/words/text";
import { FIELDS } from "./field-changes";
import type { Planning } from "./planning";
import { statesOf } from "./revision-changes";
import { revisionsOf } from "./revisions";
import { type Step, schedulesOf, seriesOf, stepOfRecord } from "./schedules";
import { soonestStart } from "./soonest";
import type { DateWish, EndingWish, JurisdictionWish, PublicRecord, SetWish, Wish } from "./wishes";
import { splitKey } from "./zone-dates";
import { versionOf } from "./zone-graph";

/** Something about which a wish decides. Two wishes may claim the same thing only if they share it for one purpose. */
interface Claim {
  on: string;
  sharedFor?: string;
}

const VERBS: Record<Wish["action"], string> = {
  publish: "publish",
  retire: "retire",
  end: "end",
  cancel: "cancel",
  reschedule: "change the dates of",
  correct: "correct",
  "change-members": "change the zones of",
  "change-dates": "change the days of",
  create: "add",
  revise: "revise",
  delete: "delete",
  append: "revise",
  change: "change the time zone to",
};

/** Reports each pair of wishes that contradict each other. Returns the others, and every draft, which is always shown. */
export function withoutContradictions(wishes: Wish[], planning: Planning): Wish[] {
  if (wishes.length < 2) return wishes;
  const holders = new Map<string, { wish: Wish; claim: Claim }>();
  const contradicting = new Set<Wish>();
  for (const wish of wishes) {
    const rivals = new Set<Wish>();
    for (const claim of claimsOf(wish, planning)) {
      const holder = holders.get(claim.on);
      const isShared = claim.sharedFor !== undefined && claim.sharedFor === holder?.claim.sharedFor;
      if (!holder) holders.set(claim.on, { wish, claim });
      else if (holder.wish !== wish && !isShared) rivals.add(holder.wish);
    }
    for (const rival of rivals) {
      contradicting.add(wish).add(rival);
      const inWords = (each: Wish): string => `${VERBS[each.action]} “${nameOf(each, planning.record)}”`;
      planning.problems.push({
        code: "contradiction",
        subjects: [rival, wish].map(({ kind, id }) => ({ kind, id })),
        field: "",
        message: `Two changes contradict each other: one is to ${inWords(rival)}, and the other to ${inWords(wish)}. Take one of them out.`,
      });
    }
  }
  return wishes.filter((wish) => wish.action === "publish" || !contradicting.has(wish));
}

function nameOf(wish: Wish, { zones, policies, sets, namedDates, revisions }: PublicRecord): string {
  if (wish.action === "publish") return wish.kind === "policy" ? wish.policy.name : wish.zone.name;
  if (wish.action === "create") return jurisdictionName(wish.fields);
  if (wish.action === "append") return jurisdictionName(wish.revision.body);
  if (wish.kind === "time-zone") return wish.action === "change" ? wish.timeZone : "the planned time zone";
  if (wish.kind !== "jurisdiction")
    return (zones.get(wish.id) ?? policies.get(wish.id) ?? sets.get(wish.id) ?? namedDates.get(wish.id))?.name ?? "";
  const last = revisionsOf(revisions, wish.id).at(-1);
  return last ? jurisdictionName(last.body) : "a new jurisdiction";
}

function claimsOf(wish: Wish, planning: Planning): Claim[] {
  if (wish.action === "publish") {
    if (wish.kind === "geography") return wish.zone.prevIds.flatMap((id) => onZone(id, planning, "split"));
    if (wish.allDates) return (wish.policy.prev_policies ?? []).flatMap((id) => onAllDates(id, planning));
    const sharedFor = wish.policy.rules.length > 0 ? "split" : undefined;
    return (wish.policy.prev_policies ?? []).flatMap((id) => onStep(stepOf(id, planning), sharedFor));
  }
  if (wish.kind === "set") return claimsOnMembers(wish);
  if (wish.kind === "dates")
    return wish.weekdays ? [{ on: `weekdays ${wish.id}`, sharedFor: wish.weekdays.join() }] : [];
  if (wish.action === "change") return [{ on: "new time zone" }];
  if (wish.kind === "time-zone") return [{ on: `time zone ${wish.revision}` }];
  if (wish.kind === "jurisdiction") return claimsOnJurisdiction(wish, planning);
  return wish.kind === "policy" ? claimsOnRule(wish, planning) : claimsOnZone(wish, planning);
}

function onZone(id: string, { record }: Planning, sharedFor?: string): Claim[] {
  const named = record.zones.get(id);
  return named ? [{ on: `zone ${versionOf(record.zones, named).first.id}`, sharedFor }] : [];
}

function claimsOnZone(wish: DateWish | EndingWish, planning: Planning): Claim[] {
  if (wish.action === "retire") return onZone(wish.id, planning, `retiring at ${planning.dateOf(wish.at)}`);
  const own = onZone(wish.id, planning, wish.action === "cancel" ? "cancel" : undefined);
  const changesStart = wish.action === "cancel" || (wish.action === "reschedule" && wish.start !== undefined);
  // The parts of a split are cancelled or moved together.
  return changesStart
    ? [...own, { on: `split ${splitKey(planning.record.zones, wish.id)}`, sharedFor: wish.action }]
    : own;
}

function stepOf(id: string, { record, now }: Planning): Step | undefined {
  const policy = record.policies.get(id);
  return policy && stepOfRecord(schedulesOf(record.policies), policy, now);
}

function onStep(step: Step | undefined, sharedFor?: string): Claim[] {
  return step ? [{ on: `step ${step.id} ${step.at}`, sharedFor }] : [];
}

/** A date that the same decision cancels is simply not among them. */
function onAllDates(id: string, { record }: Planning): Claim[] {
  const schedules = schedulesOf(record.policies);
  const schedule = schedules.byRecord.get(id);
  const steps = schedule ? seriesOf(schedules, schedule).flatMap((date) => date.steps) : [];
  return [{ on: `all dates of ${schedule?.series ?? id}` }, ...steps.flatMap((step) => onStep(step, "cancel"))];
}

function claimsOnRule(wish: DateWish | EndingWish, planning: Planning): Claim[] {
  const schedules = schedulesOf(planning.record.policies);
  const schedule = schedules.byRecord.get(wish.id);
  if (!schedule || wish.action === "correct") return [];
  if (wish.action === "cancel" && wish.all) {
    const planned = seriesOf(schedules, schedule).flatMap(({ steps }) => steps.filter(({ at }) => at > planning.now));
    return planned.flatMap((step) => onStep(step, "cancel"));
  }
  const step = stepOf(wish.id, planning);
  if (!step) return [];
  const ending =
    wish.action === "end" ? `ending at ${soonestStart(planning.now, planning.dateOf(wish.at))}` : undefined;
  const sharedFor = wish.action === "cancel" ? "cancel" : ending;
  // The date of an ending is the end of the version before it.
  const version = step.source ? step : schedule.steps[schedule.steps.indexOf(step) - 1];
  const decidesEnd = !step.source || wish.action === "end" || (wish.action === "reschedule" && wish.end !== undefined);
  const onEnd = decidesEnd && version ? [{ on: `end of ${version.id} ${version.at}`, sharedFor }] : [];
  return [...onStep(step, sharedFor), ...onEnd];
}

function claimsOnMembers({ id, add = [], remove = [] }: SetWish): Claim[] {
  return [
    ...add.map((zoneId) => ({ on: `member ${id} ${zoneId}`, sharedFor: "add" })),
    ...remove.map((zoneId) => ({ on: `member ${id} ${zoneId}`, sharedFor: "remove" })),
  ];
}

function claimsOnJurisdiction(wish: JurisdictionWish | DateWish, planning: Planning): Claim[] {
  // A whole revision overrides all that is dated later, so it cannot be mixed with changes to single fields.
  const whole = { on: `jurisdiction ${wish.id}`, sharedFor: wish.action === "append" ? "append" : "fields" };
  const onFields = (when: string, fields: readonly string[]): Claim[] => [
    whole,
    ...fields.map((field) => ({ on: `jurisdiction ${wish.id} ${field} ${when}` })),
  ];
  switch (wish.action) {
    case "append":
      return [whole];
    case "create":
      return [
        ...onFields(`at ${planning.dateOf(wish.at)}`, FIELDS),
        { on: `agency key ${plainName(wish.fields.agency_key)}` },
      ];
    case "delete":
      return onFields(`at ${planning.dateOf(wish.at)}`, FIELDS);
    case "revise": {
      const given = Object.entries(wish.fields).flatMap(([field, value]) => (value === undefined ? [] : field));
      return onFields(`at ${planning.dateOf(wish.at)}`, given);
    }
    default: {
      const [, next] = statesOf(revisionsOf(planning.record.revisions, wish.id), planning.now);
      return onFields(`of revision ${wish.revision ?? next?.sequence}`, wish.only ? Object.keys(wish.only) : FIELDS);
    }
  }
}

import { weekTimeShown } from "@/lib/mds/policy/hours";
import type { Policy } from "@/lib/mds/policy/schema";
import { policiesInForce, type Scheduled, withinHours } from "@/lib/rules/in-force";
import { keepRules } from "@/lib/rules/matching";
import { policiesAt } from "@/lib/rules/spot";
import { restrictsRides, type Verdict } from "@/lib/rules/verdict";
import { clockOffsets } from "@/lib/words/clock-offsets";
import type { TimeZone } from "@/lib/words/time-zones";
import type { Subject } from "./rows";

/** As much of a published policy as a job needs. */
export type CheckedPolicy = Scheduled & Pick<Policy, "policy_id" | "name">;

/** What a row is told. Rows that fare alike share one. */
export interface Answer extends Pick<Verdict<never>, "mayRide" | "mayPark" | "speedLimit"> {
  /** The speed limit as its rule has it, such as "8 mph". */
  writtenLimit?: string;
  /** Of the policies that bound the vehicle, strictest first. */
  policyIds: string[];
  providerId?: string;
  /** What the answer may depend on, that the row does not say. */
  flag?: string;
  /** It depends on something that the row says and that is not understood. The rest is then no answer. */
  problem?: string;
}

const MOST_NAMED = 3;

function namesOf(policies: CheckedPolicy[]): string {
  const names = [...new Set(policies.map(({ name }) => `“${name}”`))];
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : "";
  return names.slice(0, MOST_NAMED).join(", ") + more;
}

function doubtAboutProvider({ strangeProvider }: Subject, ownRules: CheckedPolicy[]): Pick<Answer, "flag" | "problem"> {
  const stranger = strangeProvider && `“${strangeProvider}” is not the name of one listed provider`;
  if (ownRules.length === 0) return stranger ? { flag: `${stranger}. No rule there depends on the provider.` } : {};
  if (stranger) return { problem: `${stranger}, and the answer depends on the provider. Give its name or its id.` };
  return { flag: `It names no provider, so rules for some providers only were not counted: ${namesOf(ownRules)}.` };
}

function doubtAboutType(
  { strangeType }: Subject,
  { rulesForSome }: Verdict<CheckedPolicy>,
): Pick<Answer, "flag" | "problem"> {
  const stranger = strangeType && `“${strangeType}” is not a known type of vehicle`;
  if (rulesForSome.length === 0) return stranger ? { flag: `${stranger}. No rule there depends on the type.` } : {};
  if (stranger) return { problem: `${stranger}, and the answer depends on the type. Write one such as bicycle.` };
  const names = namesOf(rulesForSome.map(({ policy }) => policy));
  return { flag: `The row does not say enough of the vehicle to count rules for some vehicles only: ${names}.` };
}

export type Leave = Pick<Answer, "mayRide" | "mayPark" | "speedLimit" | "writtenLimit">;

export function leaveOf({ mayRide, mayPark, speedLimit, rules }: Verdict<unknown>): Leave {
  const limiting = speedLimit ? rules.find((each) => each.speedLimit === speedLimit)?.rule : undefined;
  const writtenLimit = limiting && `${limiting.maximum} ${limiting.rule_units === "mph" ? "mph" : "km/h"}`;
  return { mayRide, mayPark, speedLimit, writtenLimit };
}

/** `ownRules` are the policies for some providers only, at the place and time of a row whose provider is not known. */
export function answerOf(verdict: Verdict<CheckedPolicy>, subject: Subject, ownRules: CheckedPolicy[]): Answer {
  const doubts = [doubtAboutProvider(subject, ownRules), doubtAboutType(subject, verdict)];
  const joined = (kind: "flag" | "problem"): string | undefined =>
    doubts.flatMap((doubt) => doubt[kind] ?? []).join(" ") || undefined;
  const policyIds = [...new Set(verdict.rules.map(({ policy }) => policy.policy_id))];
  const { providerId } = subject;
  return { ...leaveOf(verdict), policyIds, providerId, flag: joined("flag"), problem: joined("problem") };
}

const NONE: CheckedPolicy[] = [];

/** Finds the restrictions that bind only some providers, in some zones at an instant. */
export function ownRuleFinder(
  policies: CheckedPolicy[],
  timeZone: TimeZone,
): (zoneIds: string[], at: number) => CheckedPolicy[] {
  const own = keepRules(
    policies.filter(({ provider_ids }) => provider_ids?.length),
    restrictsRides,
  );
  if (own.length === 0) return () => NONE;
  const offsetAt = clockOffsets(timeZone);
  const byGround = new Map<string[], CheckedPolicy[]>();
  return (zoneIds, at) => {
    const here = byGround.get(zoneIds) ?? policiesAt(own, new Set(zoneIds));
    byGround.set(zoneIds, here);
    return here.length > 0 ? withinHours(policiesInForce(here, at), weekTimeShown(at + offsetAt(at))) : NONE;
  };
}

export function isSameAnswer(one: Leave, other: Leave): boolean {
  return one.mayRide === other.mayRide && one.mayPark === other.mayPark && one.speedLimit === other.speedLimit;
}

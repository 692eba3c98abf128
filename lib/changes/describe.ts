import type { Kind } from "@/lib/lifecycle/kinds";
import { isEnding } from "@/lib/mds/policy/ending";
import { listed } from "@/lib/mds/policy/phrases";
import { toMdsText } from "@/lib/mds/values";
import { describeDatesChange } from "@/lib/named-dates/describe";
import { spanWords } from "@/lib/timeline/consequences";
import { endChangeTitle } from "@/lib/timeline/end-change";
import type { RevisedFields, SetWish } from "@/lib/timeline/wishes";
import { endingWords, formatDateTime, formatEnd } from "@/lib/words/dates";
import { FIXED_WORDS, type Words } from "@/lib/words/messages";
import { screenNoun } from "@/lib/words/screen-words";
import { andMore } from "@/lib/words/text";
import { formatCount } from "@/lib/words/units";
import type { Assessment } from "./assess";
import { type Change, keyOf } from "./change";
import { movedEndOf } from "./moved-end";
import type { ListedChange } from "./preview";
import type { Snapshot } from "./snapshot";
import type { NamedChange } from "./subjects";

type Titled = Pick<NamedChange, "change" | "name">;
/** " on 3 Apr 2027, 19:00 EDT", or with an end the whole span. Empty for no date. */
type When = (
  preposition: "on" | "from" | "until" | "ending",
  date: number | null | undefined,
  end?: number | null,
) => string;

const FIELD_WORDS: Record<keyof RevisedFields, string> = {
  agency_name: "name",
  description: "description",
  geography_id: "boundary",
  mode_ids: "modes",
};

const quoted = ({ name }: { name: string }): string => `“${name}”`;

/** Each of a proposal's changes in a sentence: rules first, then zones, then the rest. A date is said only if it is the change's own. */
export function listChanges({ snapshot, proposal, drafts, others, amended, plan }: Assessment): ListedChange[] {
  if (amended) return (JSON.parse(amended.row.summary) as ListedChange[]).map(({ key: _key, ...change }) => change);
  const { record } = snapshot;
  const { timeZones, words = FIXED_WORDS } = record;
  const when: When = (preposition, date, end) => {
    if (date && end && date < end) return ` ${spanWords(date, end, { timeZone: timeZones, words })}`;
    if (preposition === "ending") return date ? ` ${endingWords(date, timeZones, words)}` : "";
    const format = preposition === "until" ? formatEnd : formatDateTime;
    return (date ? ` ${preposition} ${format(date, timeZones, words)}` : "") + (end ? when("until", end) : "");
  };
  const keys = new Set(proposal.changes.map(keyOf));
  const item = (change: Change, name: string, phrase: string): ListedChange => {
    const { action, kind, id } = change;
    const key = keys.has(keyOf(change)) ? keyOf(change) : undefined;
    const cancels = action === "cancel" || plan.cancelledIds.has(id) || undefined;
    const isForAllDates = drafts.policies.some((draft) => draft.id === id && draft.allDates);
    const stays = kind === "dates" || isForAllDates || undefined;
    return { key, action, kind, id, name, sentence: `${phrase}.`, cancels, stays };
  };

  const rules = drafts.policies.map(({ id, name, policy, dates, datesId, allDates }) => {
    const replaced = listed(
      (policy.prev_policies ?? []).flatMap((other) => record.policies.get(other) ?? []).map(quoted),
    );
    const named = record.namedDates.get(datesId ?? "");
    const period = dates ? ` on ${dates.length} dates` : when("from", policy.start_date, policy.end_date);
    const from = `${allDates ? " on all its coming dates" : ""}${named ? ` on “${named.name}”` : ""}${period}`;
    let phrase = `Add the rule “${name}”${from}`;
    if (isEnding(policy)) phrase = `End the rule ${replaced}${when("on", policy.start_date)}`;
    else if (replaced)
      phrase = `Replace the rule ${replaced} with ${replaced === `“${name}”` ? "a new version" : `“${name}”`}${from}`;
    return item({ action: "publish", kind: "policy", id }, name, phrase);
  });
  const zones = drafts.zones.map(({ id, name, prevIds, effectiveDate, retireDate }) => {
    const replaced = listed(prevIds.flatMap((other) => record.zones.get(other) ?? []).map(quoted));
    let phrase = `Add the zone “${name}”`;
    if (prevIds.length > 1) phrase = `Merge ${replaced} into “${name}”`;
    else if (replaced)
      phrase = `Replace the zone ${replaced} with ${replaced === `“${name}”` ? "a new version" : `“${name}”`}`;
    return item({ action: "publish", kind: "geography", id }, name, phrase + when("from", effectiveDate, retireDate));
  });
  return [
    ...rules,
    ...zones,
    ...others.map((other) => item(other.change, other.name, phraseOf(other, when, snapshot))),
  ];
}

function phraseOf({ change, name }: Titled, when: When, snapshot?: Snapshot): string {
  const moved = snapshot && movedEndOf(change, snapshot);
  const subject = `the ${screenNoun(change.kind)} “${moved?.name ?? name}”`;
  if (moved) {
    const { what, after } = moved;
    const date = what === "openEnded" ? "" : when(what === "ended" ? "ending" : "until", after);
    return endChangeTitle(what, subject, change.kind) + (what === "shortened" && date ? `, to apply${date}` : date);
  }
  const words = snapshot?.record.words ?? FIXED_WORDS;
  switch (change.action) {
    case "retire":
      return `Retire ${subject}${when("ending", change.at)}`;
    case "end":
      return `End ${subject}${when("ending", change.at)}`;
    case "cancel":
      return change.all
        ? `Cancel all the coming dates of ${subject}`
        : `Cancel ${change.kind === "jurisdiction" ? "the planned change of " : ""}${subject}`;
    case "reschedule": {
      const dates = when("from", change.start, change.end) + (change.end === null ? " with no end" : "");
      return `Change the dates of ${subject}${dates && `:${dates}`}`;
    }
    case "correct":
      return `Correct what providers were told of ${subject}`;
    case "change-members":
      return `Change ${subject}${when("on", change.at)}: ${membersPhrase(change, when, words)}`;
    case "change-dates":
      return `Change ${subject}: ${describeDatesChange(change, words)}`;
    case "revise": {
      const fields = Object.keys(change.fields).map((field) => FIELD_WORDS[field as keyof RevisedFields]);
      return `Change the ${listed(fields)} of ${subject}${when("on", change.at)}`;
    }
    case "change":
      return `Change the time zone to ${change.timeZone}${when("on", change.at)}`;
    default: {
      const { action, at } =
        change.action === "append" ? { action: change.revision.action, at: undefined } : { at: undefined, ...change };
      return `${action === "create" ? "Add" : action === "delete" ? "Remove" : "Change"} ${subject}${when("on", at)}`;
    }
  }
}

function membersPhrase({ add, remove, close, reopen }: SetWish, when: When, words: Words): string {
  const counted = (verb: string, ids: string[] = [], dates = ""): string[] =>
    ids.length > 0 ? [`${verb} ${formatCount(ids.length, "zone", "zones", words)}${dates}`] : [];
  const closing = counted("close", close?.zoneIds, when("from", close?.start, close?.end));
  return listed([...counted("add", add), ...counted("remove", remove), ...closing, ...counted("reopen", reopen)]);
}

/** What a decision is called in lists and notices. */
export function headingOf(assessment: Assessment): { named: boolean; title: string; reference?: string | null } {
  const { snapshot, proposal, amended, drafts, others, takesEffect } = assessment;
  if (amended) {
    const { named, title, reference } = amended.row;
    const moved = takesEffect < amended.from ? "Brought forward" : "Postponed";
    return {
      named,
      reference,
      title: toMdsText(`${proposal.effectiveDate === null ? "Called off" : moved}: ${title}`),
    };
  }
  if (proposal.title !== undefined) return { named: true, title: proposal.title };
  const ofDrafts = (kind: Kind, rows: { id: string; name: string }[]): Titled[] =>
    rows.map(({ id, name }) => ({ change: { action: "publish", kind, id }, name }));
  const changes = [...ofDrafts("policy", drafts.policies), ...ofDrafts("geography", drafts.zones), ...others];
  return { named: false, title: titleOf(changes, snapshot) };
}

/** The title of a proposal that staff gave none. A rule's zones are part of it, and not more things. */
export function titleOf(changes: Titled[], snapshot?: Snapshot): string {
  const isDraftOf = (kind: Kind, { change }: Titled): boolean => change.action === "publish" && change.kind === kind;
  const hasRule = changes.some((one) => isDraftOf("policy", one));
  const [first, ...rest] = changes.filter((one) => !(hasRule && isDraftOf("geography", one)));
  if (!first) return "";
  const opening = first.change.action === "publish" ? first.name : phraseOf(first, () => "", snapshot);
  return toMdsText(andMore(opening, rest.length));
}

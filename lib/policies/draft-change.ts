import type { Tables } from "@/lib/db/rows";
import { findRows } from "@/lib/lifecycle/guards";
import { geographiesOf } from "@/lib/mds/policy/schema";
import { describeRules } from "@/lib/mds/policy/sentence";
import { changeDetail } from "@/lib/words/changed-values";
import type { Draft } from "./draft";

/** What a save changed in a draft, for the audit trail, with its rules in words. */
export async function draftChangeDetail(tables: Tables, before: Draft, after: Draft): Promise<Record<string, unknown>> {
  const ids = geographiesOf([...before.policy.rules, ...after.policy.rules]);
  const named = [
    ...(await findRows(tables, "geography", ids)).values(),
    ...(await tables.zoneSet.findMany()),
    ...(await tables.namedDates.findMany({ select: { id: true, name: true } })),
    ...(await tables.provider.findMany({ select: { id: true, name: true } })),
  ];
  const names = new Map(named.map(({ id, name }) => [id, name]));
  const zoneName = (id: string): string => names.get(id) ?? "an unknown zone";
  const fieldsOf = ({ policy, jurisdictionKey, dates, datesId }: Draft): object => ({
    name: policy.name,
    description: policy.description ?? null,
    rules: describeRules(policy.rules, { zoneName, currency: policy.currency ?? undefined }).join(" "),
    messages: policy.rules.flatMap(({ messages }) => Object.values(messages ?? {})),
    startDate: policy.start_date ?? null,
    endDate: policy.end_date ?? null,
    dates: dates ?? null,
    namedDates: names.get(datesId ?? "") ?? null,
    mode: policy.mode_id ?? null,
    providers: policy.provider_ids?.map((id) => names.get(id) ?? id) ?? null,
    private: policy.private ?? false,
    replaces: policy.prev_policies ?? null,
    jurisdiction: jurisdictionKey,
  });
  return changeDetail(fieldsOf(before), fieldsOf(after));
}

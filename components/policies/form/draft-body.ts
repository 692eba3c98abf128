import canonicalize from "canonicalize";
import { GENERATED_FIELDS, type GeneratedField, generatedWords } from "@/lib/mds/policy/generated-words";
import { joinAtMidnight } from "@/lib/mds/policy/hours";
import { rulesOf } from "@/lib/mds/policy/preset-form";
import { PRESETS } from "@/lib/mds/policy/presets";
import { rulesKeyOf } from "@/lib/mds/policy/rules-key";
import type { Rule } from "@/lib/mds/policy/schema";
import type { Wording } from "@/lib/mds/policy/sentence";
import { toMdsText } from "@/lib/mds/values";
import type { OpenedDraft, WorkingCopy } from "./working-copy";

// From what is in the form to what is saved.

export interface Naming extends Wording {
  providerName: (id: string) => string;
}

/** One draft that saving writes. A table of caps has one for each provider, and anything else has one in all. */
export interface Row {
  rules: Rule[];
  providerIds?: string[];
  /** Undefined where it is new. */
  draft?: OpenedDraft;
}

/** Rules that were not changed keep their ids and names, so that saving a draft again changes nothing. */
function rulesOfRow({ form, rules }: Pick<WorkingCopy, "form" | "rules">, draft: OpenedDraft | undefined): Rule[] {
  const written = form ? rulesOf(form) : rules;
  if (!draft) return written;
  const isUnchanged = form
    ? rulesKeyOf(written) === rulesKeyOf(draft.rules)
    : canonicalize(written) === canonicalize(joinAtMidnight(draft.rules));
  return isUnchanged ? draft.rules : written;
}

export function rowsOf(copy: WorkingCopy): Row[] {
  const { form, caps, drafts, details } = copy;
  const [opened] = drafts;
  if (!form || !caps) return [{ rules: rulesOfRow(copy, opened), providerIds: details.provider_ids, draft: opened }];
  const ownDraftOf = (id: string): OpenedDraft | undefined => drafts.find(({ providerId }) => providerId === id);
  // A draft that loses its row passes to a new one, and so stays in its proposal.
  const spare = drafts.filter(({ providerId = "" }) => !(providerId in caps));
  return Object.entries(caps).map(([providerId, cap]) => {
    const draft = ownDraftOf(providerId) ?? spare.shift();
    return { rules: rulesOfRow({ ...copy, form: { ...form, ...cap } }, draft), providerIds: [providerId], draft };
  });
}

/** What a row is called, and how it is described, where its author says nothing. */
export function suggestedWords({ form }: WorkingCopy, row: Row, naming: Naming): Record<GeneratedField, string> {
  const kind = form ? PRESETS[form.preset].label : (row.rules[0]?.name ?? "");
  const words = generatedWords(kind, row.rules, naming);
  const [providerId, ...otherProviders] = row.providerIds ?? [];
  const isOneProvidersCap = form?.preset === "fleet-cap" && providerId !== undefined && otherProviders.length === 0;
  return isOneProvidersCap
    ? { ...words, name: toMdsText(`${words.name} (${naming.providerName(providerId)})`) }
    : words;
}

export function hasFee(rules: Rule[]): boolean {
  return rules.some((rule) => rule.rate_amount !== undefined);
}

/** `timing` is what the form's When adds, or puts in place of the start and the end. */
function bodyOf(copy: WorkingCopy, row: Row, naming: Naming, timing: object): object {
  const { details } = copy;
  const suggested = suggestedWords(copy, row, naming);
  return {
    ...details,
    ...timing,
    name: details.name.trim() || suggested.name,
    description: details.description.trim() || suggested.description,
    generated: GENERATED_FIELDS.filter((field) => !details[field].trim()),
    provider_ids: row.providerIds,
    currency: hasFee(row.rules) ? naming.currency : undefined,
    rules: row.rules,
    revision: row.draft?.revision,
  };
}

/** As `POST /api/policies/table` takes it. */
export interface TableBody {
  rows: { id?: string; policy: object }[];
  dropped: Pick<OpenedDraft, "id" | "revision">[];
  redrawn: string[];
}

/** Everything that one save writes and deletes. */
export function tableOf(copy: WorkingCopy, naming: Naming, timing: object, redrawn: string[] = []): TableBody {
  const rows = rowsOf(copy);
  const dropped = copy.drafts.filter((draft) => !rows.some((row) => row.draft === draft));
  return {
    rows: rows.map((row) => ({ id: row.draft?.id, policy: bodyOf(copy, row, naming, timing) })),
    dropped: dropped.map(({ id, revision }) => ({ id, revision })),
    redrawn,
  };
}

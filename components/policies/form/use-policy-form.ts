"use client";

import { useRouter, useSearchParams } from "next/navigation";
import { useEffect, useMemo, useState } from "react";
import { useOwnJurisdiction } from "@/components/catalog/jurisdiction-field";
import { providerNames } from "@/components/catalog/policy-words";
import type { AllZones } from "@/components/catalog/use-all-zones";
import { refreshZones } from "@/components/catalog/use-zones";
import { useEnlist, useProposalOf } from "@/components/publishing/use-proposals-about";
import { useAgency } from "@/components/ui/agency";
import { ApiError, api } from "@/components/ui/api";
import { staffWords } from "@/components/ui/formats";
import { POLICIES_PATH, policyPath } from "@/components/ui/paths";
import { allUnderstood } from "@/components/ui/understood";
import { type Action, useAction } from "@/components/ui/use-api";
import { useLeaveGuard } from "@/components/ui/use-leave-guard";
import { rulesOf } from "@/lib/mds/policy/preset-form";
import type { Rule } from "@/lib/mds/policy/schema";
import { describeRules } from "@/lib/mds/policy/sentence";
import type { PolicyDetails } from "@/lib/policies/read";
import type { ListedProposal } from "@/lib/proposals/listed-proposal";
import { endsBeforeStart } from "@/lib/timeline/soonest";
import { useDatesName } from "../dates/use-named-dates";
import { queryWith, useWrittenWith } from "../use-written-with";
import { startingSchedule, whenChoicesFor } from "../when/starting-schedule";
import { type ScheduleForm, useSchedule } from "../when/use-schedule";
import type { WhenChoice } from "../when/when-choices";
import { hasFee, type Naming, type Row, rowsOf, suggestedWords, type TableBody, tableOf } from "./draft-body";
import { missingFrom } from "./missing";
import { blankCopy, copyOf, duplicateOf, plannedStartOf, retiredZonesOf, type WorkingCopy } from "./working-copy";

/** The choice to call off the planned version that this one follows. */
export interface CallOff {
  plannedStart: number;
  isChosen: boolean;
  choose: (isChosen: boolean) => void;
}

type NextStep = "publish" | "submit" | "another";

export interface PolicyForm {
  copy: WorkingCopy;
  setCopy: (copy: WorkingCopy) => void;
  when: ScheduleForm;
  whenChoices: WhenChoice[];
  callOff: CallOff | null;
  rows: Row[];
  /** Of a table, only the zones and hours, which its rows share. */
  rules: Rule[];
  /** What the checks need besides the rows. */
  checked: object;
  currency: string;
  /** Null while a preset still lacks an answer. */
  sentence: string | null;
  missing: Record<string, string>;
  /** The zones that it names and that have retired. Saving draws them again. */
  retiredIds: string[];
  /** What to show beside the fields, once saving has been tried. */
  problems: Record<string, string>;
  suggested: { name: string; description: string };
  /** The one that it is in, or will go into. */
  proposal: ListedProposal | undefined;
  /** The drafts that will be published with it. */
  writtenWith: string[];
  action: Action;
  /** Saves, and opens the draft's page with the dialog for the next step, or else an empty form for another rule. */
  save: (next?: NextStep) => void;
}

/** Saves the drafts, and gives their ids in the order of the rows. */
async function send(table: TableBody): Promise<string[]> {
  const [row, ...otherRows] = table.rows;
  if (!row || otherRows.length > 0 || table.dropped.length + table.redrawn.length > 0) {
    const { policies } = await api<{ policies: { id: string }[] }>("/api/policies/table", { body: table });
    return policies.map(({ id }) => id);
  }
  const path = row.id ? `/api/policies/${row.id}` : "/api/policies";
  return [(await api<{ id: string }>(path, { method: row.id ? "PUT" : "POST", body: row.policy })).id];
}

function sentenceOf({ caps }: WorkingCopy, rows: Row[], naming: Naming): string {
  const sentences = rows.map(({ rules, providerIds: [providerId] = [] }) => {
    const said = describeRules(rules, { ...naming, words: staffWords() }).join(" ");
    return caps && providerId ? said.replace(/^Each provider/, () => naming.providerName(providerId)) : said;
  });
  return sentences.join(" ");
}

/** `source` is the draft to edit or the policy to follow with a new version. `original` is a policy to duplicate. */
export function usePolicyForm(
  source: PolicyDetails | undefined,
  { byId, sets }: AllZones,
  original?: PolicyDetails,
): PolicyForm {
  const router = useRouter();
  const agency = useAgency();
  const jurisdiction = useOwnJurisdiction();
  const action = useAction();
  const writtenWith = useWrittenWith();
  const isForAllDates = useSearchParams().get("dates") === "all";
  const [first] = useState((): WorkingCopy => {
    if (original) return duplicateOf(original);
    return source ? copyOf(source, Date.now()) : blankCopy(jurisdiction);
  });
  const [copy, setCopy] = useState(first);
  const draftId = source?.stage === "published" ? undefined : source?.id;
  const proposal = useProposalOf(draftId);
  const enlist = useEnlist();
  // A new version starts with the date of the planned one that it follows, but in a proposal it takes the proposal's.
  const hasBorrowedStart = !draftId && proposal !== undefined && first.details.start_date !== undefined;
  useEffect(() => {
    if (hasBorrowedStart) setCopy((held) => ({ ...held, details: { ...held.details, start_date: undefined } }));
  }, [hasBorrowedStart]);
  const [stage, setStage] = useState<"writing" | "tried" | "saved">("writing");
  const when = useSchedule(Date.now(), (context) => startingSchedule({ source, original, isForAllDates }, context));
  const onDates = useDatesName(when.schedule, source ?? original);
  const plannedStart = when.schedule.kind === "all" ? undefined : plannedStartOf(source);
  const [callsOff, setCallsOff] = useState(source?.stage === "published" || source?.instead === true);
  const callOff = plannedStart === undefined ? null : { plannedStart, isChosen: callsOff, choose: setCallsOff };
  const isChanged = copy !== first || when.isChanged;
  useLeaveGuard(isChanged && stage !== "saved");

  const { form, details } = copy;
  const rows = useMemo(() => rowsOf(copy), [copy]);
  const rules = useMemo(() => (form ? rulesOf(form) : copy.rules), [form, copy.rules]);
  // Fees that were written with no currency are in dollars, as MDS says.
  const currency = details.currency ?? (hasFee(first.rules) ? "USD" : agency.currency);
  const naming: Naming = {
    zoneName: (id) => (byId.get(id) ?? sets.get(id))?.name ?? "an unknown zone",
    providerName: (id) => providerNames([id], agency.providers),
    currency,
    onDates,
  };
  const retiredIds = draftId ? [] : retiredZonesOf(rules, source ?? original);
  const missing = missingFrom(copy);
  const isWhole = Object.keys(missing).length === 0;
  const words = suggestedWords(copy, rows[0] ?? { rules }, naming);
  const suggested = { name: words.name, description: isWhole ? words.description : "" };
  const timing = {
    ...when.timing,
    ...(callOff?.isChosen && { instead: true }),
  };
  const hasOwnEnd = !("end_date" in when.timing);
  const isBackwards = hasOwnEnd && endsBeforeStart(details.end_date, details.start_date, Date.now());
  const dateProblems: Record<string, string> = isBackwards ? { end_date: "Must be after it takes effect" } : {};

  function save(next?: NextStep): void {
    if (!allUnderstood()) return;
    setStage("tried");
    if (!isWhole) return;
    action.run(async () => {
      if (isBackwards) throw new Error("It must end after it takes effect.");
      if (when.problem) throw new Error(when.problem);
      const ids = await send(tableOf(copy, naming, timing, retiredIds));
      if (retiredIds.length > 0) await refreshZones();
      const added = ids.filter((id) => !copy.drafts.some((draft) => draft.id === id));
      // A new row does not go into the open proposal if the rest of its table is in none.
      if (!draftId || proposal)
        await enlist(
          "policy",
          added.map((id) => ({ id })),
        );
      setStage("saved");
      if (next === "another") return router.replace(`${POLICIES_PATH}/new?${queryWith([...writtenWith, ...ids])}`);
      const shownId = ids.find((id) => id === draftId) ?? ids[0] ?? "";
      const query = queryWith(writtenWith);
      if (next) query.set("do", next);
      router.replace(policyPath(shownId) + (next ? `?${query}` : ""));
    });
  }

  const { name: _name, description: _description, ...unworded } = details;
  return {
    copy,
    setCopy,
    when,
    whenChoices: whenChoicesFor(source),
    callOff,
    rows,
    rules,
    checked: { ...unworded, ...(!when.problem && timing) },
    currency,
    sentence: isWhole ? sentenceOf(copy, rows, naming) : null,
    missing,
    retiredIds,
    problems: {
      ...dateProblems,
      ...(stage === "tried" && missing),
      ...(action.error instanceof ApiError && action.error.fields),
    },
    suggested,
    proposal,
    writtenWith,
    action: { ...action, busy: action.busy || stage === "saved" },
    save,
  };
}

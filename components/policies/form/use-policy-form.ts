"use client";

import { useWindowEvent } from "@mantine/hooks";
import { useRouter } from "next/navigation";
import { useMemo, useState } from "react";
import { useOwnJurisdiction } from "@/components/catalog/jurisdiction-field";
import { useAgency } from "@/components/ui/agency";
import { ApiError, api } from "@/components/ui/api";
import { staffWords } from "@/components/ui/formats";
import { policyPath } from "@/components/ui/paths";
import { type Action, useAction } from "@/components/ui/use-api";
import { generatedWords } from "@/lib/mds/policy/generated-words";
import { PRESETS } from "@/lib/mds/policy/presets";
import type { Rule } from "@/lib/mds/policy/schema";
import { describeRules, restates } from "@/lib/mds/policy/sentence";
import type { PolicyDetails } from "@/lib/policies/read";
import { endsBeforeStart } from "@/lib/timeline/soonest";
import type { AllZones } from "../use-all-zones";
import { type ScheduleForm, useSchedule } from "../when/use-schedule";
import { copyOf, duplicateOf, missingFrom, plannedStartOf, rulesOfCopy, type WorkingCopy } from "./working-copy";

/** The choice to call off the planned version that this one follows. */
export interface CallOff {
  plannedStart: number;
  isChosen: boolean;
  choose: (isChosen: boolean) => void;
}

export interface PolicyForm {
  copy: WorkingCopy;
  setCopy: (copy: WorkingCopy) => void;
  /** Null for a new version, which has one start and one end. */
  when: ScheduleForm | null;
  callOff: CallOff | null;
  rules: Rule[];
  currency: string;
  /** Null while a preset still lacks an answer. */
  sentence: string | null;
  missing: Record<string, string>;
  /** What to show beside the fields, once saving has been tried. */
  problems: Record<string, string>;
  suggested: { name: string; description: string };
  action: Action;
  /** Saves, and opens the draft's page with the dialog for the next step. */
  save: (next?: "publish" | "submit") => void;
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
  const [first] = useState((): WorkingCopy => {
    if (original) return duplicateOf(original);
    const blank = { name: "", description: "", mode_id: "micromobility", jurisdiction } as const;
    return source ? copyOf(source, Date.now()) : { details: blank, form: null, rules: [] };
  });
  const [revision] = useState(source?.revision);
  const [copy, setCopy] = useState(first);
  const [stage, setStage] = useState<"writing" | "tried" | "saved">("writing");
  const when = useSchedule(Date.now(), "once", source?.stage === "published" ? undefined : source?.dates);
  const several = when.expanded;
  const plannedStart = plannedStartOf(source);
  const [callsOff, setCallsOff] = useState(source?.stage === "published" || source?.instead === true);
  const callOff = plannedStart === undefined ? null : { plannedStart, isChosen: callsOff, choose: setCallsOff };
  const isChanged = copy !== first || when.isChanged;
  useWindowEvent("beforeunload", (event) => isChanged && stage !== "saved" && event.preventDefault());

  const { form, rules: written, details } = copy;
  const rules = useMemo(() => rulesOfCopy({ form, rules: written }), [form, written]);
  const hasFee = (list: Rule[]): boolean => list.some((rule) => rule.rate_amount !== undefined);
  // Fees that were written with no currency are in dollars, as MDS says.
  const currency = details.currency ?? (hasFee(first.rules) ? "USD" : agency.currency);
  const wording = {
    zoneName: (id: string): string => (byId.get(id) ?? sets.get(id))?.name ?? "an unknown zone",
    currency,
  };
  const suggest = (of: WorkingCopy, list: Rule[]): PolicyForm["suggested"] => {
    const kind = of.form ? PRESETS[of.form.preset].label : (list[0]?.name ?? "");
    return generatedWords(kind, list, wording);
  };
  const missing = form ? missingFrom(form) : {};
  const isWhole = Object.keys(missing).length === 0;
  const words = suggest(copy, rules);
  const suggested = { name: words.name, description: isWhole ? words.description : "" };

  // A name or description that was generated keeps following the rules, or it would say 8 mph of a 10 mph zone.
  const before = suggest(first, first.rules);
  const wasGenerated = {
    name: first.details.name === before.name,
    description: restates(first.details.description, describeRules(first.rules, wording)),
  };
  const ownText = (field: "name" | "description"): string =>
    details[field] === first.details[field] && wasGenerated[field] ? "" : details[field];
  const own = { name: ownText("name"), description: ownText("description") };
  const isBackwards = !several && endsBeforeStart(details.end_date, details.start_date, Date.now());
  const dateProblems: Record<string, string> = isBackwards ? { end_date: "Must be after it takes effect" } : {};

  function save(next?: "publish" | "submit"): void {
    setStage("tried");
    if (!isWhole) return;
    action.run(async () => {
      if (isBackwards) throw new Error("It must end after it takes effect.");
      if (several?.problem) throw new Error(several.problem);
      const body = {
        ...details,
        ...(several && { dates: several.dates, start_date: undefined, end_date: undefined }),
        ...(callOff?.isChosen && { instead: true }),
        name: own.name.trim() || suggested.name,
        description: own.description.trim() || suggested.description,
        currency: hasFee(rules) ? currency : undefined,
        rules,
        revision,
      };
      const isDraft = source && source.stage !== "published";
      const { id } = await api<{ id: string }>(isDraft ? `/api/policies/${source.id}` : "/api/policies", {
        method: isDraft ? "PUT" : "POST",
        body,
      });
      setStage("saved");
      router.replace(policyPath(id) + (next ? `?do=${next}` : ""));
    });
  }

  return {
    copy: { ...copy, details: { ...details, ...own } },
    setCopy,
    when: details.prev_policies?.length ? null : when,
    callOff,
    rules,
    currency,
    sentence: isWhole ? describeRules(rules, { ...wording, words: staffWords() }).join(" ") : null,
    missing,
    problems: {
      ...dateProblems,
      ...(stage === "tried" && missing),
      ...(action.error instanceof ApiError && action.error.fields),
    },
    suggested,
    action: { ...action, busy: action.busy || stage === "saved" },
    save,
  };
}

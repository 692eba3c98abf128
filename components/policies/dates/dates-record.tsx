"use client";

import { Group, Text } from "@mantine/core";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { Confirmation } from "@/components/publishing/confirmation";
import { WaitingChanges } from "@/components/publishing/proposal-notes";
import { HiddenFromViewers, useAccount } from "@/components/ui/account";
import { ActionButton } from "@/components/ui/action-button";
import { api } from "@/components/ui/api";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { ErrorNote } from "@/components/ui/error-note";
import { formatCount } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { Page, Section } from "@/components/ui/page";
import { DATES_PATH, policyPath } from "@/components/ui/paths";
import { refreshPage } from "@/components/ui/refresh";
import { RenameDialog } from "@/components/ui/rename-dialog";
import type { Stale } from "@/components/ui/save-record";
import { useLeaveGuard } from "@/components/ui/use-leave-guard";
import { reaches } from "@/lib/access/actor";
import type { ListedDates } from "@/lib/policies/named-dates";
import { changeBetween, type DayList, daysOnlyIn, withChange } from "@/lib/timeline/named-dates";
import { DayListFields } from "./day-list-fields";
import { useDayList } from "./use-day-list";

interface DaysSectionProps {
  dates: ListedDates;
  obstacle: string | false;
  onDone: () => void;
}

function DaysSection({ dates, obstacle, onDone }: DaysSectionProps): ReactNode {
  const form = useDayList(dates);
  const [isConfirming, setConfirming] = useState(false);
  const [caughtUp, setCaughtUp] = useState<Stale<DayList>>();
  const { weekdays, terms, holidays, singles } = caughtUp?.current ?? dates;
  const seen = { weekdays, terms, holidays, singles };
  const change = changeBetween(seen, form.list);
  useLeaveGuard(change !== undefined || form.problem !== null);

  function catchUp(stale: Stale<DayList>): void {
    form.replace(withChange(stale.current, change ?? {}));
    setCaughtUp(stale);
    setConfirming(false);
  }

  return (
    <Section
      title="Days"
      actions={
        <HiddenFromViewers>
          <ActionButton
            disabledReason={obstacle || form.problem || (!change && "Nothing is changed yet.")}
            onClick={() => setConfirming(true)}
          >
            Review the change
          </ActionButton>
        </HiddenFromViewers>
      }
    >
      <ErrorNote error={caughtUp?.message} />
      <DayListFields form={form} />
      {isConfirming && change && (
        <Confirmation
          title={`Change “${dates.name}”?`}
          confirmLabel={dates.rules.some(({ isDraft }) => !isDraft) ? "Publish" : "Save"}
          sketch={{ changes: [{ action: "change-dates", kind: "dates", id: dates.id, ...change, seen }] }}
          onClose={() => setConfirming(false)}
          onStale={catchUp}
          onDone={onDone}
        >
          <Text size="sm">
            This adds {formatCount(daysOnlyIn(form.list, seen).length, "day")} and removes{" "}
            {formatCount(daysOnlyIn(seen, form.list).length, "day")}.
          </Text>
        </Confirmation>
      )}
    </Section>
  );
}

/** One list of named dates: its days, which are edited in place, and the rules that name it. */
export function DatesRecord({ dates }: { dates: ListedDates }): ReactNode {
  const { id, name, rules, weekdays, terms, holidays, singles } = dates;
  const router = useRouter();
  const obstacle = !reaches(useAccount(), dates.jurisdictionKey) && "These dates belong to the whole agency.";
  const [doing, setDoing] = useState<"rename" | "delete" | null>(null);
  // A change that was only submitted leaves the days as they were, and the fields go back to those too.
  const [changesSent, setChangesSent] = useState(0);
  const close = (): void => setDoing(null);

  function changed(): void {
    setChangesSent(changesSent + 1);
    refreshPage();
  }

  async function remove(): Promise<void> {
    await api(`/api/dates/${id}`, { method: "DELETE" });
    router.replace(DATES_PATH);
  }

  return (
    <Page
      title={name}
      back={{ href: DATES_PATH, label: "Named dates" }}
      description={
        <Group gap="xs" fz="sm">
          {rules.length > 0
            ? "Named by"
            : "No rule names these dates yet. They are chosen under When in a rule's form."}
          {rules.map((rule) => (
            <TextLink key={rule.id} href={policyPath(rule.id)}>
              {rule.name}
              {rule.isDraft && " (draft)"}
            </TextLink>
          ))}
        </Group>
      }
      actions={
        <HiddenFromViewers>
          <ActionButton variant="default" disabledReason={obstacle} onClick={() => setDoing("rename")}>
            Rename
          </ActionButton>
          <ActionButton
            variant="default"
            disabledReason={obstacle || (rules.length > 0 && "End, change or delete the rules that name them first.")}
            onClick={() => setDoing("delete")}
          >
            Delete
          </ActionButton>
        </HiddenFromViewers>
      }
    >
      <WaitingChanges subjectIds={[id]} />
      <DaysSection
        key={JSON.stringify([changesSent, weekdays, terms, holidays, singles])}
        dates={dates}
        obstacle={obstacle}
        onDone={changed}
      />
      {doing === "rename" && (
        <RenameDialog
          title="Rename the dates"
          label="Name"
          description="What is already published keeps the old name."
          name={name}
          path={`/api/dates/${id}`}
          onDone={refreshPage}
          onClose={close}
        />
      )}
      {doing === "delete" && (
        <ConfirmDialog title={`Delete “${name}”?`} confirmLabel="Delete" danger onConfirm={remove} onClose={close}>
          This cannot be undone.
        </ConfirmDialog>
      )}
    </Page>
  );
}

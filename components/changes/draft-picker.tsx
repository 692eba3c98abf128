"use client";

import { Checkbox, Stack, Text, TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useDrafts } from "@/components/catalog/use-zones";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { ErrorNote } from "@/components/ui/error-note";
import { formatCount, formatNumber } from "@/components/ui/formats";
import { Loading } from "@/components/ui/loading";
import { useApi } from "@/components/ui/use-api";
import type { ChangeInput } from "@/lib/changes/change";
import type { ListedChange } from "@/lib/changes/preview";
import type { StaffPolicy } from "@/lib/policies/staff-policy";

const MOST_LISTED = 50;
const NOUNS = { policy: "Rule", geography: "Zone" };

interface DraftPickerProps {
  held: ListedChange[];
  onAdd: (changes: ChangeInput[]) => Promise<void>;
  onClose: () => void;
}

/** Chooses among the drafts that a proposal does not hold yet. What the search hides stays chosen. */
export function DraftPicker({ held, onAdd, onClose }: DraftPickerProps): ReactNode {
  const zones = useDrafts();
  const policies = useApi<{ policies: StaffPolicy[] }>("/api/policies");
  const [words, setWords] = useState("");
  const [chosenIds, setChosenIds] = useState<ReadonlySet<string>>(new Set());
  const heldIds = new Set(held.map(({ id }) => id));
  const drafts = [
    ...(policies.data?.policies ?? []).map(({ id, stage, policy }) => ({
      id,
      stage,
      name: policy.name,
      kind: "policy" as const,
    })),
    ...(zones.data?.zones ?? []).map(({ id, stage, name }) => ({ id, stage, name, kind: "geography" as const })),
  ].filter(({ id, stage }) => stage !== "published" && !heldIds.has(id));
  const found = drafts.filter(({ name }) => name.toLowerCase().includes(words.trim().toLowerCase()));
  const chosen = drafts.filter(({ id }) => chosenIds.has(id));

  function choose(some: { id: string }[], isChosen: boolean): void {
    const next = new Set(chosenIds);
    for (const { id } of some) next[isChosen ? "add" : "delete"](id);
    setChosenIds(next);
  }

  function list(): ReactNode {
    const error = zones.error ?? policies.error;
    if (!zones.data || !policies.data) return error ? <ErrorNote error={error} /> : <Loading />;
    if (drafts.length === 0)
      return (
        <Text inherit c="dimmed">
          There are no other drafts. Draw a zone, import a file or write a rule.
        </Text>
      );
    if (found.length === 0)
      return (
        <Text inherit c="dimmed">
          No draft has that in its name.
        </Text>
      );
    return (
      <>
        <Checkbox
          label={`All ${formatNumber(found.length)}`}
          fw={560}
          checked={found.every(({ id }) => chosenIds.has(id))}
          onChange={(event) => choose(found, event.currentTarget.checked)}
        />
        {found.slice(0, MOST_LISTED).map((draft) => (
          <Checkbox
            key={draft.id}
            label={draft.name}
            description={`${NOUNS[draft.kind]}${draft.stage === "review" ? ", in review" : ""}`}
            checked={chosenIds.has(draft.id)}
            onChange={(event) => choose([draft], event.currentTarget.checked)}
          />
        ))}
        {found.length > MOST_LISTED && (
          <Text inherit c="dimmed">
            And {formatNumber(found.length - MOST_LISTED)} more. Search to find one.
          </Text>
        )}
      </>
    );
  }

  return (
    <ConfirmDialog
      title="Add drafts"
      confirmLabel={chosen.length > 0 ? `Add ${formatCount(chosen.length, "draft")}` : "Add"}
      disabledReason={chosen.length > 0 ? null : "Choose a draft first."}
      onConfirm={() => onAdd(chosen.map(({ id, kind }) => ({ action: "publish", kind, id })))}
      onClose={onClose}
    >
      <TextInput
        type="search"
        label="Search the drafts"
        description="A draft that is in another proposal moves to this one."
        data-autofocus
        value={words}
        onChange={(event) => setWords(event.currentTarget.value)}
      />
      <Stack gap="xs" h={300} p={4} style={{ overflowY: "auto" }}>
        {list()}
      </Stack>
    </ConfirmDialog>
  );
}

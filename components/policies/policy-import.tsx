"use client";

import { Badge, Group, Radio, Stack, Text } from "@mantine/core";
import { Dropzone } from "@mantine/dropzone";
import { IconFileImport } from "@tabler/icons-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { JurisdictionField, useOwnJurisdiction } from "@/components/jurisdictions/jurisdiction-field";
import { useAccount } from "@/components/ui/account";
import { ActionButton } from "@/components/ui/action-button";
import { api } from "@/components/ui/api";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { EmptyState } from "@/components/ui/empty-state";
import { ErrorNote } from "@/components/ui/error-note";
import { TextLink } from "@/components/ui/links";
import { Loading } from "@/components/ui/loading";
import { notifyDone } from "@/components/ui/notify";
import { Page, Section } from "@/components/ui/page";
import { useAction } from "@/components/ui/use-api";
import { useLoad } from "@/components/ui/use-load";
import { can } from "@/lib/access/actor";
import { LIMITS } from "@/lib/limits";
import type { ImportedPolicy } from "@/lib/policies/intake";
import { formatCount } from "@/lib/words/units";
import { BACK_TO_POLICIES, POLICIES_PATH } from "./policy-words";

const OUTCOMES: Record<ImportedPolicy["outcome"], { label: string; color: string }> = {
  refused: { label: "Cannot be read", color: "red" },
  draft: { label: "Becomes a draft", color: "gray" },
  adopted: { label: "Is adopted", color: "teal" },
  unchanged: { label: "Already here", color: "blue" },
};

async function parseFile(file: File): Promise<unknown> {
  if (file.size > LIMITS.uploadBytes)
    throw new Error(`${file.name} is larger than the limit of ${LIMITS.uploadBytes / 2 ** 20} MB.`);
  const text = await file.text();
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Error(`${file.name} is not JSON (${(error as Error).message}).`);
  }
}

function ReportItem({ item: { name, outcome, notes } }: { item: ImportedPolicy }): ReactNode {
  return (
    <div>
      <Group justify="space-between" wrap="nowrap">
        <Text size="sm" fw={560} miw={0}>
          {name}
        </Text>
        <Badge color={OUTCOMES[outcome].color} flex="none">
          {OUTCOMES[outcome].label}
        </Badge>
      </Group>
      {notes.length > 0 && (
        <details open={outcome === "refused" || notes.some((note) => note.startsWith("geographies:"))}>
          <Text component="summary" fz={13} c="dimmed" style={{ cursor: "pointer" }}>
            {outcome === "refused" ? "Why" : formatCount(notes.length, "note")}
          </Text>
          {[...new Set(notes)].map((note) => (
            <Text key={note} fz={13} ml="md" style={{ overflowWrap: "anywhere" }}>
              {note}
            </Text>
          ))}
        </details>
      )}
    </div>
  );
}

export function PolicyImport(): ReactNode {
  const router = useRouter();
  const canAdopt = can(useAccount(), "adopt");
  const [chosen, setChosen] = useState<{ file: File; at: number }>();
  const [adopt, setAdopt] = useState(false);
  const [jurisdiction, setJurisdiction] = useState(useOwnJurisdiction());
  const [confirming, setConfirming] = useState(false);
  const action = useAction();

  async function send(dryRun: boolean, signal?: AbortSignal): Promise<ImportedPolicy[]> {
    const body = { document: chosen && (await parseFile(chosen.file)), adopt, dryRun, jurisdiction };
    return (await api<{ report: ImportedPolicy[] }>("/api/policies/import", { body, signal })).report;
  }
  const { value: report, error } = useLoad(chosen ? `${chosen.at} ${adopt} ${jurisdiction}` : null, (signal) =>
    send(true, signal),
  );
  const countOf = (items: ImportedPolicy[] | undefined, ...outcomes: string[]): number =>
    items?.filter(({ outcome }) => outcomes.includes(outcome)).length ?? 0;
  const policies = (count: number): string => formatCount(count, "policy", "policies");
  const [taken, refused] = [countOf(report, "draft", "adopted"), countOf(report, "refused")];

  async function finish(): Promise<void> {
    notifyDone(`${adopt ? "Took over" : "Imported"} ${policies(countOf(await send(false), "draft", "adopted"))}.`);
    router.push(POLICIES_PATH);
  }

  return (
    <Page
      title="Import policies"
      description={
        <>
          A policies.json of any MDS version. Bring in its{" "}
          <TextLink href="/admin/import" underline="always">
            zones
          </TextLink>{" "}
          first, since policies refer to them by ID.
        </>
      }
      back={BACK_TO_POLICIES}
      width={760}
    >
      <Section>
        <Dropzone
          multiple={false}
          useFsAccessApi={false}
          inputProps={{ "aria-label": "Policies file" }}
          p={0}
          onDrop={([file]) => file && setChosen({ file, at: Date.now() })}
        >
          {chosen ? (
            <Text size="sm" p="md" ta="center">
              <b>{chosen.file.name}</b>. Drop or choose another to replace it.
            </Text>
          ) : (
            <EmptyState icon={<IconFileImport />} title="Drop a file here, or click to choose one">
              You will see a report before anything is saved.
            </EmptyState>
          )}
        </Dropzone>
        <Radio.Group label="Bring them in" value={String(adopt)} onChange={(value) => setAdopt(value === "true")}>
          <Stack gap="xs" mt={6}>
            <Radio value="false" label="As drafts" description="To check, change and publish here." />
            <Radio
              value="true"
              disabled={!canAdopt}
              label="Adopt them as published"
              description={
                canAdopt
                  ? "For a move from another system: IDs and dates stay, because providers already use them."
                  : "Only an admin can adopt."
              }
            />
          </Stack>
        </Radio.Group>
        <JurisdictionField value={jurisdiction} onChange={setJurisdiction} />
      </Section>
      <ErrorNote error={error ?? action.error} />
      {chosen && !report && !error && <Loading>Reading the file…</Loading>}
      {report && (
        <Section
          title={`${policies(report.length)} in the file`}
          description={refused > 0 && `${policies(refused)} will be left out.`}
          actions={
            <ActionButton
              disabledReason={taken === 0 && "The file holds nothing new that can be read."}
              loading={action.busy}
              onClick={() => (adopt ? setConfirming(true) : action.run(finish))}
            >
              {adopt ? "Adopt" : "Import"} {policies(taken)}
            </ActionButton>
          }
        >
          {[...report.entries()]
            .sort(([, one], [, other]) => Number(other.outcome === "refused") - Number(one.outcome === "refused"))
            .map(([place, item]) => (
              <ReportItem key={place} item={item} />
            ))}
        </Section>
      )}
      {confirming && (
        <ConfirmDialog
          title={`Adopt ${policies(countOf(report, "adopted"))}?`}
          confirmLabel="Adopt and publish"
          danger
          onConfirm={finish}
          onClose={() => setConfirming(false)}
        >
          They are served to providers at once, with the dates that they have. This cannot be undone.
        </ConfirmDialog>
      )}
    </Page>
  );
}

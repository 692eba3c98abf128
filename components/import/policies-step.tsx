"use client";

import { Button, Divider, Radio, Stack, Text } from "@mantine/core";
import { useRouter } from "next/navigation";
import { Fragment, type ReactNode, useMemo, useState } from "react";
import { JurisdictionField, useOwnJurisdiction } from "@/components/catalog/jurisdiction-field";
import { PolicyMap } from "@/components/policies/policy-map";
import { useEnlist } from "@/components/publishing/use-proposals-about";
import { useAccount } from "@/components/ui/account";
import { ActionButton } from "@/components/ui/action-button";
import { api } from "@/components/ui/api";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { ErrorNote } from "@/components/ui/error-note";
import { formatCount, formatNumber } from "@/components/ui/formats";
import { usePathToWork } from "@/components/ui/links";
import { Loading } from "@/components/ui/loading";
import { MapPage, PanelBody, PanelFooter, PanelHeader, PanelSection } from "@/components/ui/map-page";
import { notifyDone } from "@/components/ui/notify";
import { POLICIES_PATH } from "@/components/ui/paths";
import { useAction } from "@/components/ui/use-api";
import { useLoad } from "@/components/ui/use-load";
import { can } from "@/lib/access/actor";
import type { ImportedPolicy } from "@/lib/adapters/import-policies";
import type { PoliciesFile } from "./policies-file";
import { PolicyItem } from "./policy-item";

const FIRST_LISTED = 50;

const policies = (count: number): string => formatCount(count, "rule");
const isTaken = ({ outcome }: ImportedPolicy): boolean => outcome === "draft" || outcome === "adopted";

/** Refusals come first in the report, and then the policies with warnings. */
function urgency({ outcome, warnings }: ImportedPolicy): number {
  return outcome === "refused" ? 2 : Math.min(warnings.length, 1);
}

interface PoliciesStepProps {
  file: PoliciesFile;
  /** Reads the same file for its zones. */
  onZones: () => void;
  onRestart: () => void;
}

/** An MDS policies.json: each policy said back, drawn and checked, and then drafted or adopted. */
export function PoliciesStep({ file, onZones, onRestart }: PoliciesStepProps): ReactNode {
  const router = useRouter();
  const pathToWork = usePathToWork();
  const enlist = useEnlist();
  const canAdopt = can(useAccount(), "adopt");
  const [adopt, setAdopt] = useState(false);
  const [jurisdiction, setJurisdiction] = useState(useOwnJurisdiction());
  // These two hold places in the file.
  const [useSuggestions, setUseSuggestions] = useState<number[]>([]);
  const [shown, setShown] = useState<number>();
  const [listed, setListed] = useState(FIRST_LISTED);
  const [confirming, setConfirming] = useState(false);
  const action = useAction();

  async function send(options: object, signal?: AbortSignal): Promise<ImportedPolicy[]> {
    const body = { document: file.document, adopt, jurisdiction, ...options };
    return (await api<{ report: ImportedPolicy[] }>("/api/policies/import", { body, signal })).report;
  }
  const { value: rehearsed, error } = useLoad(`${adopt} ${jurisdiction}`, (signal) => send({ dryRun: true }, signal));
  const report = useMemo(
    () =>
      (rehearsed ?? []).map((item, place) => {
        const suggestion = useSuggestions.includes(place) ? item.suggestion : undefined;
        return { ...item, place, outcome: suggestion ? "draft" : item.outcome, drawn: suggestion ?? item };
      }),
    [rehearsed, useSuggestions],
  );
  const drawn = useMemo(
    () => report.filter(({ place }) => shown === undefined || place === shown).map((item) => item.drawn),
    [report, shown],
  );
  const taken = report.filter(isTaken);
  const adopted = report.filter(({ outcome }) => outcome === "adopted");
  const adoptedWithWarnings = adopted.filter(({ warnings }) => warnings.length > 0).length;
  const refused = report.filter(({ outcome }) => outcome === "refused").length;
  const warned = report.filter(({ warnings }) => warnings.length > 0).length;

  async function finish(): Promise<void> {
    const made = await send({ useSuggestions });
    const count = made.filter(isTaken).length;
    await enlist(
      "policy",
      made.flatMap(({ id, outcome }) => (id && outcome === "draft" ? [{ id }] : [])),
    );
    notifyDone(`${adopted.length > 0 ? "Took over" : "Imported"} ${policies(count)}.`);
    router.push(pathToWork(POLICIES_PATH, jurisdiction));
  }

  const map = (
    <PolicyMap
      label={shown === undefined ? "Map of the file's rules" : `Map of ${report[shown]?.name}`}
      policies={drawn}
      fitKey={`${shown} ${report.length}`}
    />
  );
  return (
    <MapPage map={map} wide>
      <PanelHeader title={`Import ${file.upload.name}`} description="MDS policy file" />
      <PanelBody flush>
        <PanelSection title="What to make">
          <Text size="sm" c="dimmed">
            Rules refer to zones by ID, so bring in their zones first.
          </Text>
          {file.hasZones && (
            <Button variant="default" w="fit-content" onClick={onZones}>
              Import this file’s zones
            </Button>
          )}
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
          <ErrorNote error={error} />
          {!rehearsed && !error && <Loading>Reading the file…</Loading>}
        </PanelSection>
        {rehearsed && (
          <PanelSection title={`${policies(report.length)} in the file`}>
            {refused + warned > 0 && (
              <Text size="sm" c="dimmed">
                {refused > 0 && `${policies(refused)} will be left out. `}
                {warned > 0 && `${policies(warned)} ${warned === 1 ? "has" : "have"} warnings.`}
              </Text>
            )}
            {report
              .toSorted((one, other) => urgency(other) - urgency(one))
              .slice(0, listed)
              .map(({ place, ...item }) => (
                <Fragment key={place}>
                  <Divider />
                  <PolicyItem
                    item={item}
                    isShown={shown === place}
                    onShow={(isShown) => setShown(isShown ? place : undefined)}
                    usesSuggestion={useSuggestions.includes(place)}
                    onUseSuggestion={(uses) =>
                      setUseSuggestions(
                        uses ? [...useSuggestions, place] : useSuggestions.filter((other) => other !== place),
                      )
                    }
                  />
                </Fragment>
              ))}
            {report.length > listed && (
              <Button variant="default" onClick={() => setListed(listed * 2)}>
                Show more ({formatNumber(report.length - listed)} left)
              </Button>
            )}
          </PanelSection>
        )}
      </PanelBody>
      <PanelFooter>
        {action.error && (
          <div style={{ width: "100%" }}>
            <ErrorNote error={action.error} />
          </div>
        )}
        <Button variant="default" onClick={onRestart}>
          Another file
        </Button>
        {rehearsed && (
          <ActionButton
            flex={1}
            disabledReason={taken.length === 0 && "The file holds nothing new that can be read."}
            loading={action.busy}
            onClick={() => (adopted.length > 0 ? setConfirming(true) : action.run(finish))}
          >
            {adopted.length > 0 ? "Adopt" : "Import"} {policies(taken.length)}
          </ActionButton>
        )}
      </PanelFooter>
      {confirming && (
        <ConfirmDialog
          title={`Adopt ${policies(adopted.length)}?`}
          confirmLabel="Adopt and publish"
          danger
          onConfirm={finish}
          onClose={() => setConfirming(false)}
        >
          {adoptedWithWarnings > 0 &&
            `${policies(adoptedWithWarnings)} with warnings will bind as written, whatever the authors meant. `}
          They are served to providers at once, with the dates that they have. This cannot be undone.
        </ConfirmDialog>
      )}
    </MapPage>
  );
}

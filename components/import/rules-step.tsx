"use client";

import { Badge, Button, Group, Paper, Text } from "@mantine/core";
import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useEffectEvent, useMemo, useState } from "react";
import { refreshZones } from "@/components/catalog/use-zones";
import { type MapZone, ZoneMap } from "@/components/map/zone-map";
import { effectLegend } from "@/components/policies/effects";
import { ruleAreas } from "@/components/policies/rule-areas";
import { ActionButton } from "@/components/ui/action-button";
import { Disclosure } from "@/components/ui/disclosure";
import { formatCount, formatNumber } from "@/components/ui/formats";
import { MapPage, PanelBody, PanelHeader, PanelSection } from "@/components/ui/map-page";
import { notifyDone } from "@/components/ui/notify";
import { POLICIES_PATH } from "@/components/ui/paths";
import { boundsOf } from "@/lib/geometry/measure";
import { collect } from "@/lib/geometry/parts";
import type { ImportChoices } from "@/lib/imports/choices";
import { titleOf } from "@/lib/imports/group";
import type { ImportedRule, RuleReport } from "@/lib/imports/rules/report";
import { VEHICLE_NAMES } from "@/lib/mds/policy/phrases";
import { PANEL_WIDTH } from "./choose-step";
import { NoteList } from "./note-list";
import { type Answers, OrderSection, SheetSections, VehicleSection } from "./rule-questions";
import type { Upload } from "./send-files";
import { SendingFooter } from "./sending-note";
import { useSending } from "./use-sending";

interface RulesStepProps {
  files: Upload[];
  /** How to read the file and make its zones. */
  choices: Partial<ImportChoices>;
  onBack: () => void;
}

const PATH = "/api/imports/rules";
const MOST_LISTED = 8;
const CONTESTED = { label: "Depends on which zone wins", style: { color: "#1a1b25", weight: 1.2, fillOpacity: 0 } };

const policies = (count: number): string => formatCount(count, "policy", "policies");
const countNew = (items: { outcome: string }[]): number => items.filter(({ outcome }) => outcome === "new").length;

function PolicyLines({ policy: { name, sentences, outcome } }: { policy: ImportedRule }): ReactNode {
  return (
    <div style={{ overflowWrap: "anywhere" }}>
      <Group justify="space-between" wrap="nowrap" gap="xs">
        <Text component="h3" size="sm" fw={600} miw={0}>
          {name}
        </Text>
        {outcome === "unchanged" && (
          <Badge color="blue" flex="none">
            Already here
          </Badge>
        )}
      </Group>
      <Text size="sm" c="dimmed">
        {sentences.join(" ")}
      </Text>
    </div>
  );
}

function ResultSection({ report: { zones, sets, policies: rules } }: { report: RuleReport }): ReactNode {
  const lines = rules.map((policy) => <PolicyLines key={policy.name + policy.sentences} policy={policy} />);
  const inSets = sets.reduce((sum, { count }) => sum + count, 0);
  return (
    <PanelSection title={`${policies(rules.length)} on ${formatCount(zones.length, "zone")}`}>
      {lines.slice(0, MOST_LISTED)}
      {lines.length > MOST_LISTED && (
        <Disclosure summary={`${formatNumber(lines.length - MOST_LISTED)} more`}>{lines.slice(MOST_LISTED)}</Disclosure>
      )}
      {sets.length > 0 && (
        <Disclosure summary={`${formatCount(inSets, "zone")} go into ${formatCount(sets.length, "set")}`}>
          {sets.map(({ name, count }) => (
            <Text key={name + count} size="sm">
              {name} · {formatCount(count, "zone")}
            </Text>
          ))}
        </Disclosure>
      )}
    </PanelSection>
  );
}

function RulesMap({ report }: { report: RuleReport | undefined }): ReactNode {
  const areas = useMemo(() => (report?.map ? ruleAreas(report.map) : []), [report]);
  const zones = useMemo(
    (): MapZone[] => [
      ...(report?.zones ?? []).map(({ name, outline }, place) => ({
        id: `zone ${place}`,
        name,
        geometry: outline ?? null,
        isUnlined: true,
      })),
      ...(report?.hiding ?? []).map(({ geometry }, place) => ({
        id: `hiding ${place}`,
        name: "",
        geometry,
        style: CONTESTED.style,
      })),
    ],
    [report],
  );
  const contested = useMemo(() => boundsOf(collect(report?.hiding.map(({ geometry }) => geometry) ?? [])), [report]);
  const legend = [...effectLegend(areas), ...(contested ? [CONTESTED] : [])];
  const fit = report?.sheet ? "zones" : (contested ?? "zones");
  return (
    <ZoneMap label="The file’s rules on the ground" zones={zones} areas={areas} legend={legend} fit={fit}>
      {report?.mapVehicle && (
        <Paper withBorder px="sm" py={4} fz="sm">
          Shown for {VEHICLE_NAMES[report.mapVehicle]}
        </Paper>
      )}
    </ZoneMap>
  );
}

/** Says a file's rules back as policies and on the map, again after each answer, and then makes the drafts. */
export function RulesStep({ files, choices, onBack }: RulesStepProps): ReactNode {
  const router = useRouter();
  const sending = useSending();
  const [answers, setAnswers] = useState<Answers>({});
  // With the answers that it was made for, so that nobody confirms what they have not seen.
  const [trial, setTrial] = useState<{ report: RuleReport; answers: Answers }>();
  const report = trial?.report;

  const rehearse = useEffectEvent(async (given: Answers) => {
    const made = await sending.send<RuleReport>(PATH, files, { ...choices, ...given, dryRun: true });
    if (!made) return;
    setTrial({ report: made, answers: given });
    // Our guesses stand in the fields, where confirming the import confirms them.
    const guesses = made.vehicleIds.flatMap(
      ({ id, type, guess }): NonNullable<Answers["vehicles"]> => (!type && guess ? [[id, guess]] : []),
    );
    if (guesses.length > 0) setAnswers((before) => ({ ...before, vehicles: [...guesses, ...(before.vehicles ?? [])] }));
  });
  useEffect(() => void rehearse(answers), [answers]);

  async function confirm(): Promise<void> {
    const made = await sending.send<RuleReport>(PATH, files, { ...choices, ...answers });
    if (!made) return;
    if (made.questions.length > 0) return setTrial({ report: made, answers });
    refreshZones();
    const counts = `${formatCount(countNew(made.zones), "zone")} and ${policies(countNew(made.policies))}`;
    notifyDone(`Drafted ${counts}. Providers see nothing until you publish.`);
    router.push(POLICIES_PATH);
  }

  const asking = report && { report, answers, onAnswer: (changes: Answers) => setAnswers({ ...answers, ...changes }) };
  const isNews = report && countNew([...report.zones, ...report.policies]) > 0;
  const obstacle =
    trial?.answers !== answers
      ? "The file has not been read with these choices."
      : (report?.questions[0]?.message ?? (!isNews && "All of it is here already."));
  return (
    <MapPage width={PANEL_WIDTH} map={<RulesMap report={report} />}>
      <PanelHeader title={`Rules of ${titleOf(files)}`} description="They become drafts, to check and publish." />
      <PanelBody flush>
        {asking && (
          <>
            {report.sheet && <SheetSections {...asking} sheet={report.sheet} />}
            <OrderSection {...asking} />
            <VehicleSection {...asking} />
            {report.notes.length > 0 && (
              <PanelSection title="What we found, and what MDS cannot say">
                <NoteList notes={report.notes} withLayers={false} />
              </PanelSection>
            )}
            {report.zones.length > 0 && <ResultSection report={report} />}
          </>
        )}
      </PanelBody>
      <SendingFooter sending={sending}>
        <Button variant="default" onClick={onBack}>
          Back
        </Button>
        <ActionButton flex={1} disabledReason={obstacle} onClick={confirm}>
          Create the drafts
        </ActionButton>
      </SendingFooter>
    </MapPage>
  );
}

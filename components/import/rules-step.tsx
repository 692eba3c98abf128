"use client";

import { Button, Paper } from "@mantine/core";
import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useEffectEvent, useMemo, useState } from "react";
import { effectLegend } from "@/components/catalog/effects";
import { ruleAreas } from "@/components/catalog/rule-areas";
import { refreshZones } from "@/components/catalog/use-zones";
import { type MapZone, ZoneMap } from "@/components/map/zone-map";
import { useOpenProposal } from "@/components/publishing/use-open-proposal";
import { refreshProposals } from "@/components/publishing/use-proposals-about";
import { ActionButton } from "@/components/ui/action-button";
import { formatCount } from "@/components/ui/formats";
import { usePathToWork } from "@/components/ui/links";
import { MapPage, PanelBody, PanelHeader, PanelSection } from "@/components/ui/map-page";
import { notifyDone } from "@/components/ui/notify";
import { POLICIES_PATH } from "@/components/ui/paths";
import { allUnderstood } from "@/components/ui/understood";
import { boundsOf } from "@/lib/geometry/measure";
import { collect } from "@/lib/geometry/parts";
import type { ImportChoices } from "@/lib/imports/choices";
import { titleOf } from "@/lib/imports/group";
import type { RuleReport } from "@/lib/imports/rules/report";
import { VEHICLE_NAMES } from "@/lib/mds/policy/phrases";
import { afterImport } from "./after-import";
import { EditionChoices, EditionSummary } from "./edition-summary";
import { NoteList } from "./note-list";
import { type Answers, DoubtSection, MeaningSection, OrderSection, VehicleSection } from "./rule-questions";
import { ReplacesField, ResultSection } from "./rules-result";
import type { Upload } from "./send-files";
import { SendingFooter } from "./sending-note";
import { SheetColumns } from "./sheet-columns";
import { useSending } from "./use-sending";

interface RulesStepProps {
  files: Upload[];
  /** How to read the file and make its zones. */
  choices: Partial<ImportChoices>;
  /** The name of the source that the person has said it is no edition of. */
  declined?: string;
  onBack: () => void;
}

const PATH = "/api/imports/rules";
const CONTESTED = { label: "Depends on which zone wins", style: { color: "#1a1b25", weight: 1.2, fillOpacity: 0 } };

const countNew = (items: { outcome: string }[]): number => items.filter(({ outcome }) => outcome === "new").length;

function RulesMap({ report }: { report: RuleReport | undefined }): ReactNode {
  const areas = useMemo(() => (report?.map ? ruleAreas(report.map) : []), [report]);
  const zones = useMemo(
    (): MapZone[] => [
      ...(report?.zones ?? [])
        .filter(({ outcome }) => outcome !== "gone")
        .map(({ name, outline }, place) => ({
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

/** The words on the button. Undefined if there is nothing to do. */
function actionOf({ edition, zones, policies, remembersAddress }: RuleReport): string | undefined {
  if (edition?.differs) return edition.proposalTitle ? "Propose this edition" : "Drop what waits";
  if (countNew([...zones, ...policies]) > 0) return "Create the drafts";
  if (remembersAddress) return "Remember this address";
  return edition?.proposalTitle && "Open its proposal";
}

/** What to say once the import is saved, and where its work goes on. */
function afterRules(report: RuleReport, openTitle?: string): { message: string; path: string } {
  const { edition, zones, policies } = report;
  if (edition || countNew([...zones, ...policies]) === 0) {
    const { message, path } = afterImport({ ...report, entries: [], namesakes: 0 });
    return { message, path: report.proposalId ? path : POLICIES_PATH };
  }
  const counts = `${formatCount(countNew(zones), "zone")} and ${formatCount(countNew(policies), "rule")}`;
  const where = openTitle ? ` in “${openTitle}”` : "";
  return { message: `Drafted ${counts}${where}. Providers see nothing until you publish.`, path: POLICIES_PATH };
}

/** Says a file's rules back as policies and on the map, again after each answer, and then makes the drafts. */
export function RulesStep({ files, choices, declined, onBack }: RulesStepProps): ReactNode {
  const router = useRouter();
  const pathToWork = usePathToWork();
  const { ask: askProposal } = useOpenProposal();
  const sending = useSending();
  const [answers, setAnswers] = useState<Answers>({ separate: declined !== undefined });
  // With the answers that it was made for, so that nobody confirms what they have not seen.
  const [trial, setTrial] = useState<{ report: RuleReport; answers: Answers }>();
  const [sourceName, setSourceName] = useState(declined);
  const report = trial?.report;

  const requestOf = (given: Answers, proposal?: string): Partial<ImportChoices> => ({
    ...choices,
    ...given,
    ...(given.separate && { source: undefined, update: false }),
    proposal,
  });
  const rehearse = useEffectEvent(async (given: Answers) => {
    const request = requestOf(given, (await askProposal())?.id);
    const made = await sending.send<RuleReport>(PATH, files, { ...request, dryRun: true });
    if (!made) return;
    setTrial({ report: made, answers: given });
    if (made.edition) setSourceName(made.edition.sourceName);
    // Our guesses at an operator's ids stand in the fields, where confirming the import confirms them.
    const guesses = made.vehicleIds.flatMap(
      ({ id, type, guess }): NonNullable<Answers["vehicles"]> => (!type && guess ? [[id, guess]] : []),
    );
    if (guesses.length > 0 && !made.sheet && !made.answers.allVehicles)
      setAnswers((before) => ({ ...before, vehicles: [...guesses, ...(before.vehicles ?? [])] }));
  });
  useEffect(() => void rehearse(answers), [answers]);

  async function confirm(): Promise<void> {
    if (!allUnderstood()) return;
    const proposal = await askProposal();
    const made = await sending.send<RuleReport>(PATH, files, requestOf(answers, proposal?.id));
    if (!made) return;
    if (made.questions.length > 0) return setTrial({ report: made, answers });
    const { message, path } = afterRules(made, proposal?.title);
    void Promise.all([refreshZones(), refreshProposals()]);
    notifyDone(message);
    router.push(pathToWork(path, choices.jurisdiction));
  }

  const onAnswer = (changes: Answers): void => setAnswers({ ...answers, ...changes });
  // The answers that its source remembers stand in the fields too.
  const asking = report && { report, answers: { ...report.answers, ...answers }, onAnswer };
  const action = report && actionOf(report);
  const obstacle =
    trial?.answers !== answers
      ? "The file has not been read with these choices."
      : (report?.questions[0]?.message ?? (!action && "All of it is here already."));
  // While a question is open, part of the file is unread, and would seem to be gone.
  const edition = report?.questions.length === 0 ? report.edition : undefined;
  const result = report && report.zones.length > 0 && (edition || !report.edition) && <ResultSection report={report} />;
  return (
    <MapPage wide map={<RulesMap report={report} />}>
      <PanelHeader
        title={`The rules in “${titleOf(files)}”`}
        description={report?.edition ? "Nothing is saved yet." : "They become drafts, to check and publish."}
      >
        {edition && <EditionSummary edition={edition} />}
        {sourceName && (
          <ReplacesField
            sourceName={sourceName}
            isSeparate={answers.separate === true}
            onChange={(separate) => onAnswer({ separate })}
          />
        )}
      </PanelHeader>
      <PanelBody flush>
        {asking && (
          <>
            {edition && result}
            {edition && (
              <EditionChoices
                entries={report.zones}
                editedRules={report.policies.filter(({ undoesEdit }) => undoesEdit).length}
                choices={{ ...choices, ...answers }}
                onRevise={onAnswer}
              />
            )}
            {report.sheet && (
              <>
                <SheetColumns {...asking} sheet={report.sheet} />
                <DoubtSection {...asking} sheet={report.sheet} />
                <MeaningSection {...asking} sheet={report.sheet} />
              </>
            )}
            <OrderSection {...asking} />
            <VehicleSection {...asking} />
            {report.notes.length > 0 && (
              <PanelSection title="What we found, and what MDS cannot say">
                <NoteList notes={report.notes} withLayers={false} />
              </PanelSection>
            )}
            {!edition && result}
          </>
        )}
      </PanelBody>
      <SendingFooter sending={sending} onDecimalMark={onAnswer}>
        <Button variant="default" onClick={onBack}>
          Back
        </Button>
        <ActionButton flex={1} disabledReason={obstacle} onClick={confirm}>
          {action ?? "Create the drafts"}
        </ActionButton>
      </SendingFooter>
    </MapPage>
  );
}

"use client";

import { Alert, Button, Checkbox, Text, UnstyledButton } from "@mantine/core";
import { type ReactNode, useMemo, useState } from "react";
import { type MapZone, ZoneMap } from "@/components/map/zone-map";
import { ActionButton } from "@/components/ui/action-button";
import { useAgency } from "@/components/ui/agency";
import { formatArea, formatCount, formatNumber } from "@/components/ui/formats";
import { MapPage, PanelBody, PanelHeader, PanelSection } from "@/components/ui/map-page";
import { type LineStyle, Swatch } from "@/components/ui/swatch";
import { groupBy } from "@/lib/group-by";
import type { ImportChoices } from "@/lib/imports/choices";
import { type ImportOutcome, type ImportReport, joiningWords, type ReportedZone } from "@/lib/imports/report";
import type { Units } from "@/lib/words/units";
import { EditionChoices, EditionSummary, type Revision } from "./edition-summary";
import classes from "./import.module.css";
import { NoteList } from "./note-list";
import { SendingFooter } from "./sending-note";
import { useFocus } from "./use-focus";
import type { Sending } from "./use-sending";

interface ConfirmStepProps {
  report: ImportReport;
  withLayers: boolean;
  sending: Sending;
  onBack: () => void;
  /** Those that the report was made with. */
  choices: Partial<ImportChoices>;
  onRevise: (changes: Revision) => void;
  onConfirm: () => void;
}

const OUTCOMES: Record<ImportOutcome, { label: string; meaning: string; style: LineStyle }> = {
  adopted: { label: "To adopt", meaning: "Each is published under its own id and dates.", style: { color: "#0d8778" } },
  changed: {
    label: "Changed",
    meaning:
      "Each gets a new version as a draft, or its waiting draft is corrected. What is in force stays so until that is published.",
    style: { color: "#c2680a", dash: [8, 4], fillOpacity: 0.3 },
  },
  new: {
    label: "New",
    meaning: "Each becomes a draft. Providers see nothing until it is published.",
    style: { color: "#4944ce" },
  },
  gone: {
    label: "Gone",
    meaning: "No longer in the file. Each is retired when the edition is published, and a waiting draft is deleted.",
    style: { color: "#b42318", dash: [1, 4] },
  },
  unchanged: {
    label: "Unchanged",
    meaning: "Already here, so nothing is made.",
    style: { color: "#868e9e", weight: 1, fillOpacity: 0.05 },
  },
};

const KEPT = "No longer in the file. They stay as they are.";

const BEFORE = { label: "As published", style: { color: "#343a46", weight: 1.5, dash: [2, 3], fillOpacity: 0 } };

function detailOf(entry: ReportedZone, units: Units): string {
  const { area, replaces, name, faults, outcome, published, correctsDraft, undoesEdit } = entry;
  const parts = replaces
    ? [
        replaces.gained > 0 && `+${formatArea(replaces.gained, units)}`,
        replaces.lost > 0 && `−${formatArea(replaces.lost, units)}`,
        replaces.name.trim() !== name && `was ${replaces.name}`,
        replaces.gained + replaces.lost === 0 && replaces.name.trim() === name && "same ground",
      ]
    : [area > 0 ? formatArea(area, units) : "no area", outcome !== "new" && !published && !correctsDraft && "draft"];
  return [undoesEdit && "edited by hand", correctsDraft && "corrects its draft", ...parts, faults && "invalid"]
    .filter(Boolean)
    .join(" · ");
}

type Listed = { entry: ReportedZone; id: string };

function OutcomeSection({
  outcome,
  listed,
  focus,
  meaning = OUTCOMES[outcome].meaning,
}: {
  meaning?: string;
  outcome: ImportOutcome;
  listed: Listed[];
  focus: ReturnType<typeof useFocus>;
}): ReactNode {
  const { units } = useAgency();
  const [shown, setShown] = useState(outcome === "unchanged" ? 3 : 8);
  const { label, style } = OUTCOMES[outcome];
  return (
    <PanelSection title={`${formatNumber(listed.length)} ${label.toLowerCase()}`}>
      <Text size="sm" c="dimmed">
        {meaning}
      </Text>
      <div>
        {listed.slice(0, shown).map(({ entry, id }) => (
          <UnstyledButton
            key={id}
            className={classes.entry}
            data-focused={id === focus.focusedId || undefined}
            onClick={() => focus.show(id, entry.outline)}
            onMouseEnter={() => focus.hover(id)}
            onMouseLeave={() => focus.hover(null)}
          >
            <Swatch style={style} />
            <Text span size="sm" truncate flex={1} miw={80}>
              {entry.name}
            </Text>
            <Text span size="xs" c="dimmed" truncate>
              {detailOf(entry, units)}
            </Text>
          </UnstyledButton>
        ))}
      </div>
      {listed.length > shown && (
        <Button size="compact-sm" variant="subtle" w="fit-content" onClick={() => setShown(shown + 500)}>
          Show more ({formatNumber(listed.length - shown)})
        </Button>
      )}
    </PanelSection>
  );
}

/** The words on the button. Undefined if there is nothing to do. */
function actionOf(
  { edition, remembersAddress }: ImportReport,
  { adopted, drafts, joining }: Record<"adopted" | "drafts" | "joining", number>,
): string | undefined {
  if (adopted > 0) return `Adopt and publish ${formatCount(adopted, "zone")}`;
  if (edition?.differs && edition.proposalTitle) return "Propose this edition";
  if (drafts > 0) return `Create ${formatCount(drafts, "draft")}`;
  if (joining > 0) return "Add them to the set";
  if (edition?.differs) return "Drop what waits";
  if (remembersAddress) return "Remember this address";
  return edition?.proposalTitle && "Open its proposal";
}

export function ConfirmStep({
  report,
  withLayers,
  sending,
  onBack,
  choices,
  onRevise,
  onConfirm,
}: ConfirmStepProps): ReactNode {
  const [understood, setUnderstood] = useState(false);
  const zones = useMemo(
    () =>
      report.entries.flatMap(({ name, outline = null, outcome, replaces }, index): MapZone[] => {
        const { style, label } = OUTCOMES[outcome];
        const zone = { id: String(index), name, geometry: outline, style, note: label };
        return replaces?.outline
          ? [zone, { id: replaces.id, name: "", geometry: replaces.outline, style: BEFORE.style, isUnmarked: true }]
          : [zone];
      }),
    [report],
  );
  const focus = useFocus(zones);
  const byOutcome = groupBy(
    report.entries.map((entry, index) => ({ entry, id: String(index) })),
    ({ entry }) => entry.outcome,
  );
  const countOf = (outcome: ImportOutcome): number => byOutcome.get(outcome)?.length ?? 0;
  const outcomes = (Object.keys(OUTCOMES) as ImportOutcome[]).filter((outcome) => byOutcome.has(outcome));
  const { edition } = report;
  const publicColumns = [...new Set([choices.keep ?? [], choices.capacityField ?? []].flat())];
  const adopted = countOf("adopted");
  const drafts = countOf("new") + countOf("changed");
  const joining = report.set?.joining ?? 0;
  const isNews = adopted + drafts + joining > 0 || edition?.differs === true;
  const action = actionOf(report, { adopted, drafts, joining });
  const legend = [...outcomes.map((outcome) => OUTCOMES[outcome]), ...(countOf("changed") > 0 ? [BEFORE] : [])];

  return (
    <MapPage
      wide
      map={
        <ZoneMap
          label="What the import will make"
          zones={zones}
          legend={legend.length > 1 ? legend : undefined}
          {...focus.map}
        />
      }
    >
      <PanelHeader
        title="Confirm the import"
        description={
          isNews
            ? "Nothing is saved yet. The map shows simplified outlines; the import keeps every detail."
            : "Everything in this file is already here, so there is nothing to make."
        }
      >
        {edition && <EditionSummary edition={edition} />}
        {report.set && (!edition || joining + report.set.leftOut > 0) && (
          <Text size="sm">{joiningWords(report.set)}</Text>
        )}
        {publicColumns.length > 0 && <Text size="sm">Public beside each name: {publicColumns.join(", ")}.</Text>}
        {report.namesakes > 0 && (
          <Alert color="yellow" title={`${formatCount(report.namesakes, "name is", "names are")} already in use`}>
            <Text size="sm">
              If this file is a new edition of those zones, it should replace them and not stand beside them.
            </Text>
            <Button size="xs" variant="default" mt="xs" onClick={() => onRevise({ update: true })}>
              Compare with the published zones
            </Button>
          </Alert>
        )}
      </PanelHeader>
      <PanelBody flush>
        {edition && <EditionChoices entries={report.entries} choices={choices} onRevise={onRevise} />}
        {report.notes.length > 0 && (
          <PanelSection title="What we found">
            <NoteList notes={report.notes} withLayers={withLayers} />
          </PanelSection>
        )}
        {outcomes.map((outcome) => (
          <OutcomeSection
            key={outcome}
            outcome={outcome}
            listed={byOutcome.get(outcome) ?? []}
            focus={focus}
            meaning={outcome === "gone" && edition?.gone === "kept" ? KEPT : undefined}
          />
        ))}
      </PanelBody>
      <SendingFooter sending={sending}>
        {adopted > 0 && (
          <Checkbox
            w="100%"
            mb={4}
            label="I understand that adopted zones are public at once, and can never be changed or deleted"
            checked={understood}
            onChange={(event) => setUnderstood(event.currentTarget.checked)}
          />
        )}
        <Button variant="default" onClick={onBack}>
          Back
        </Button>
        <ActionButton
          flex={1}
          disabledReason={
            !action ? "Everything in this file is already here." : adopted > 0 && !understood && "Tick the box first."
          }
          onClick={onConfirm}
        >
          {action ?? "Nothing to create"}
        </ActionButton>
      </SendingFooter>
    </MapPage>
  );
}

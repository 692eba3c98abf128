"use client";

import { Alert, Anchor, Button, Checkbox, Text, UnstyledButton } from "@mantine/core";
import { type ReactNode, useMemo, useState } from "react";
import { type MapZone, ZoneMap } from "@/components/map/zone-map";
import { ActionButton } from "@/components/ui/action-button";
import { useAgency } from "@/components/ui/agency";
import { formatArea, formatCount, formatNumber } from "@/components/ui/formats";
import { MapPage, PanelBody, PanelHeader, PanelSection } from "@/components/ui/map-page";
import { type LineStyle, Swatch } from "@/components/ui/swatch";
import { listPath } from "@/components/zones/list/use-selection";
import { type ImportReport, joiningWords, type Outcome, type ReportedZone } from "@/lib/imports/report";
import type { Units } from "@/lib/words/units";
import { PANEL_WIDTH } from "./choose-step";
import classes from "./import.module.css";
import { NoteList } from "./note-list";
import { SendingFooter } from "./sending-note";
import { useFocus } from "./use-focus";
import type { Sending } from "./use-sending";

interface ConfirmStepProps {
  report: ImportReport;
  withLayers: boolean;
  /** The columns that become public beside the name. */
  keep: string[];
  sending: Sending;
  onBack: () => void;
  onUpdateInstead: () => void;
  onConfirm: () => void;
}

const OUTCOMES: Record<Outcome, { label: string; meaning: string; style: LineStyle }> = {
  adopted: { label: "To adopt", meaning: "Each is published under its own id and dates.", style: { color: "#0d8778" } },
  changed: {
    label: "Changed",
    meaning: "Each gets a new version, as a draft. The present one stays in force until you publish it.",
    style: { color: "#c2680a", dash: [8, 4], fillOpacity: 0.3 },
  },
  new: {
    label: "New",
    meaning: "Each becomes a draft. Providers see nothing until it is published.",
    style: { color: "#4944ce" },
  },
  gone: {
    label: "Gone",
    meaning: "Published, but not in this file. They stay in force until you retire them.",
    style: { color: "#b42318", dash: [1, 4] },
  },
  unchanged: {
    label: "Unchanged",
    meaning: "Already here, so nothing is made.",
    style: { color: "#868e9e", weight: 1, fillOpacity: 0.05 },
  },
};

const BEFORE = { label: "As published", style: { color: "#343a46", weight: 1.5, dash: [2, 3], fillOpacity: 0 } };

function detailOf({ area, replaces, name, faults, outcome, published }: ReportedZone, units: Units): string {
  const parts = replaces
    ? [
        replaces.gained > 0 && `+${formatArea(replaces.gained, units)}`,
        replaces.lost > 0 && `−${formatArea(replaces.lost, units)}`,
        replaces.name.trim() !== name && `was ${replaces.name}`,
        replaces.gained + replaces.lost === 0 && replaces.name.trim() === name && "same ground",
      ]
    : [area > 0 ? formatArea(area, units) : "no area", outcome === "unchanged" && !published && "draft"];
  return [...parts, faults && "invalid"].filter(Boolean).join(" · ");
}

type Listed = { entry: ReportedZone; id: string };

function OutcomeSection({
  outcome,
  listed,
  focus,
}: {
  outcome: Outcome;
  listed: Listed[];
  focus: ReturnType<typeof useFocus>;
}): ReactNode {
  const { units } = useAgency();
  const [shown, setShown] = useState(outcome === "unchanged" ? 3 : 8);
  const { label, meaning, style } = OUTCOMES[outcome];
  return (
    <PanelSection
      title={`${formatNumber(listed.length)} ${label.toLowerCase()}`}
      action={
        outcome === "gone" && (
          <Anchor
            size="sm"
            target="_blank"
            href={listPath(
              "all",
              listed.flatMap(({ entry }) => entry.id ?? []),
            )}
          >
            Retire in a new tab
          </Anchor>
        )
      }
    >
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

export function ConfirmStep({
  report,
  withLayers,
  keep,
  sending,
  onBack,
  onUpdateInstead,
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
  const sections = (Object.keys(OUTCOMES) as Outcome[])
    .map((outcome) => ({
      outcome,
      listed: report.entries.flatMap((entry, index) =>
        entry.outcome === outcome ? [{ entry, id: String(index) }] : [],
      ),
    }))
    .filter(({ listed }) => listed.length > 0);
  const countOf = (...outcomes: Outcome[]): number =>
    report.entries.filter(({ outcome }) => outcomes.includes(outcome)).length;
  const [adopted, drafts] = [countOf("adopted"), countOf("new", "changed")];
  const joining = report.set?.joining ?? 0;
  const legend = [...sections.map(({ outcome }) => OUTCOMES[outcome]), ...(countOf("changed") > 0 ? [BEFORE] : [])];

  return (
    <MapPage
      width={PANEL_WIDTH}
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
          adopted + drafts + joining > 0
            ? "Nothing is saved yet. The map shows simplified outlines; the import keeps every detail."
            : "Everything in this file is already here, so there is nothing to make."
        }
      >
        {report.set && <Text size="sm">{joiningWords(report.set)}</Text>}
        {keep.length > 0 && <Text size="sm">Public beside each name: {keep.join(", ")}.</Text>}
        {report.namesakes > 0 && (
          <Alert color="yellow" title={`${formatCount(report.namesakes, "name is", "names are")} already in use`}>
            <Text size="sm">
              If this file is a new edition of those zones, it should replace them and not stand beside them.
            </Text>
            <Button size="xs" variant="default" mt="xs" onClick={onUpdateInstead}>
              Compare with the published zones
            </Button>
          </Alert>
        )}
      </PanelHeader>
      <PanelBody flush>
        {report.notes.length > 0 && (
          <PanelSection title="What we found">
            <NoteList notes={report.notes} withLayers={withLayers} />
          </PanelSection>
        )}
        {sections.map((section) => (
          <OutcomeSection key={section.outcome} {...section} focus={focus} />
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
            adopted + drafts + joining === 0 && !report.remembersAddress
              ? "Everything in this file is already here."
              : adopted > 0 && !understood && "Tick the box first."
          }
          onClick={onConfirm}
        >
          {adopted > 0
            ? `Adopt and publish ${formatCount(adopted, "zone")}`
            : drafts > 0
              ? `Create ${formatCount(drafts, "draft")}`
              : joining > 0
                ? "Add them to the set"
                : report.remembersAddress
                  ? "Remember this address"
                  : "Nothing to create"}
        </ActionButton>
      </SendingFooter>
    </MapPage>
  );
}

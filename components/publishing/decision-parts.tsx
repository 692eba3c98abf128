"use client";

import { Box, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { MapMarker, ZoneMapProps } from "@/components/map/zone-map";
import { OutcomeView } from "@/components/timeline/outcome-view";
import { ErrorNote } from "@/components/ui/error-note";
import { formatCount } from "@/components/ui/formats";
import { Loading } from "@/components/ui/loading";
import { PanelSection } from "@/components/ui/map-page";
import type { Outcome } from "@/lib/changes/outcome";
import { DependentChoices } from "./dependent-choices";
import { FindingList } from "./finding-list";
import type { Decision } from "./use-decision";

// What the confirmation of zones and that of a policy have in common.

const MOST_MARKERS = 200;

/** Stands in for the summary until it has loaded. */
export function Checking({ decision, children }: { decision: Decision; children: ReactNode }): ReactNode {
  if (!decision.loadError) return <Loading>{children}</Loading>;
  return (
    <Box p="md">
      <ErrorNote error={decision.loadError} onRetry={decision.reload} />
    </Box>
  );
}

export function FindingsSection({ decision: { findings, show } }: { decision: Decision }): ReactNode {
  if (findings.length === 0) return null;
  const title =
    findings[0]?.severity === "error" ? "To fix before publishing" : formatCount(findings.length, "warning");
  return (
    <PanelSection title={title}>
      <FindingList findings={findings} onShow={show} />
    </PanelSection>
  );
}

export function ReviewNotes({ notes }: { notes: string[] }): ReactNode {
  if (notes.length === 0) return null;
  return (
    <PanelSection title="Note for the reviewer">
      {[...new Set(notes)].map((note) => (
        <Text key={note} size="sm" style={{ whiteSpace: "pre-line" }}>
          {note}
        </Text>
      ))}
    </PanelSection>
  );
}

export function DependentsSection({
  decision: { following },
  title,
}: {
  decision: Decision;
  title: string;
}): ReactNode {
  const hasAny = following.dependents.length > 0;
  return (
    <PanelSection title={title}>
      <Text size="sm" c="dimmed">
        {hasAny ? "What is ticked is carried over in the same step." : "No policy or jurisdiction does."}
      </Text>
      {hasAny && <DependentChoices following={following} />}
    </PanelSection>
  );
}

/** Puts each fault at its place on a map, and goes to the one that is asked for. */
export function faultsOnMap({ findings, focus }: Decision): Pick<ZoneMapProps, "markers" | "fit" | "fitKey"> {
  const markers = findings.flatMap(({ key, place, severity, message }): MapMarker[] =>
    place ? [{ id: key, place, tone: severity, label: message }] : [],
  );
  return {
    markers: markers.slice(0, MOST_MARKERS),
    fit: focus ? [...focus.place, ...focus.place] : "zones",
    fitKey: focus?.times,
  };
}

export function TimelineSection({ outcome }: { outcome: Outcome }): ReactNode {
  if (outcome.consequences.length === 0) return null;
  return (
    <PanelSection title="From when to when">
      <OutcomeView outcome={outcome} />
    </PanelSection>
  );
}

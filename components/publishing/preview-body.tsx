"use client";

import { Checkbox, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { formatCount, formatDateTime } from "@/components/ui/formats";
import { PanelSection } from "@/components/ui/map-page";
import type { Preview } from "@/lib/changes/preview";
import type { Dependent } from "@/lib/timeline/wishes";
import { screenNoun } from "@/lib/words/screen-words";
import { ChangeList } from "./change-list";
import { Folded } from "./folded";
import { Objections, type Remedies } from "./objections";
import { PolicyDetails } from "./policy-details";
import type { Unfollowed } from "./sketch";
import { TimelineChart } from "./timeline-chart";
import { ZoneDetails } from "./zone-details";

const MOST_DRAWN = 2;
const MOST_DEPENDENTS = 12;

interface FollowingProps {
  preview: Preview;
  unfollowed?: Unfollowed;
  /** Given the whole new list. Without it the ticks cannot be changed. */
  onUnfollow?: (unfollowed: Unfollowed) => unknown;
}

interface PreviewBodyProps extends FollowingProps, Remedies {
  onRemove?: (keys: string[]) => unknown;
  /** What changes on the ground, which is loaded apart. */
  children?: ReactNode;
}

/** What publishing would do, and what stands in the way: the sections of a flush `PanelBody`. */
export function PreviewBody(props: PreviewBodyProps): ReactNode {
  const { preview, onRemove, onShow, onRepair, onRebase, children } = props;
  const { timeZone } = useAgency();
  // A draft zone that goes along with its rule has no key, and is listed with the zones.
  const asked = preview.changes.filter(({ key }) => key !== undefined);
  return (
    <>
      <Objections {...{ preview, onShow, onRepair, onRebase }} />
      {asked.length > 0 && (
        <PanelSection title={asked.length === 1 ? "The change" : formatCount(asked.length, "change")}>
          {preview.summary && <Text fw={560}>{preview.summary}</Text>}
          <ChangeList changes={asked} onRemove={onRemove} />
          {preview.isDateMoved && (
            <Text size="sm" c="dimmed">
              Its date has passed, or is too soon for the 20 minutes' notice that providers are owed. Published now, all
              of it takes effect on {formatDateTime(preview.takesEffect, timeZone)}.
            </Text>
          )}
        </PanelSection>
      )}
      <PolicyDetails preview={preview} />
      <ZoneDetails preview={preview} />
      <Dependents {...props} />
      <Timelines preview={preview} />
      {children}
    </>
  );
}

/** Each thing's timeline before and after. */
function Timelines({ preview: { consequences, moreConsequences, now } }: { preview: Preview }): ReactNode {
  const second = consequences[1];
  // One of a thousand new zones says nothing that the others do not.
  const isOneOfMany = consequences.length > MOST_DRAWN && second?.kind === "geography" && second.before.length === 0;
  if (consequences.length === 0) return null;
  return (
    <PanelSection title="From when to when">
      <Folded
        items={consequences}
        shown={isOneOfMany ? 1 : MOST_DRAWN}
        summary={(count) => `And ${formatCount(count + moreConsequences, "more change")}`}
      >
        {(consequence, isFolded) => (
          <Stack key={consequence.kind + consequence.id} gap={6}>
            <Text size="sm" style={{ whiteSpace: "pre-line" }}>
              {consequence.sentences.join("\n")}
            </Text>
            {!isFolded && <TimelineChart consequence={consequence} now={now} />}
          </Stack>
        )}
      </Folded>
    </PanelSection>
  );
}

/** Whatever can be carried over is, unless its box is cleared. */
function Dependents({ preview: { dependents, predecessors }, unfollowed = [], onUnfollow }: FollowingProps): ReactNode {
  if (dependents.length + predecessors.length === 0) return null;

  function tick({ kind, id }: Dependent, follows: boolean): void {
    onUnfollow?.(follows ? unfollowed.filter((other) => other.id !== id) : [...unfollowed, { kind, id }]);
  }

  return (
    <PanelSection title="What else is affected">
      <Text size="sm" c="dimmed">
        {dependents.length > 0
          ? "What is ticked is carried over in the same step."
          : "No other rule or jurisdiction refers to these zones."}
      </Text>
      <Folded items={dependents} shown={MOST_DEPENDENTS} summary={(count) => `And ${formatCount(count, "other")}`}>
        {(dependent) => (
          <Checkbox
            key={dependent.kind + dependent.id}
            label={`${dependent.name} (${screenNoun(dependent.kind)})`}
            description={dependent.effect}
            disabled={!onUnfollow || !dependent.canFollow || dependent.namesSet}
            styles={{ label: { color: "var(--mantine-color-text)" } }}
            checked={dependent.canFollow && !unfollowed.some(({ id }) => id === dependent.id)}
            onChange={(event) => tick(dependent, event.currentTarget.checked)}
          />
        )}
      </Folded>
    </PanelSection>
  );
}

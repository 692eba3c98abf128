"use client";

import { Alert, Text } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { modesWords } from "@/components/catalog/jurisdiction-words";
import { Confirmation } from "@/components/publishing/confirmation";
import { WaitingChanges } from "@/components/publishing/proposal-notes";
import { HiddenFromViewers, useAccount } from "@/components/ui/account";
import { ActionButton } from "@/components/ui/action-button";
import { useAgency } from "@/components/ui/agency";
import { Copyable } from "@/components/ui/copyable";
import { Fact, Facts } from "@/components/ui/facts";
import { ForDevelopers } from "@/components/ui/for-developers";
import { formatEnd } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { PanelBody, PanelFooter, PanelHeader, PanelSection } from "@/components/ui/map-page";
import { ZONES_PATH, zonePath } from "@/components/ui/paths";
import { type Actor, can, reaches } from "@/lib/access/actor";
import type { SignedRevision } from "@/lib/jurisdictions/history";
import { jurisdictionName } from "@/lib/mds/jurisdiction";
import { jurisdictionsAsOf } from "@/lib/timeline/revisions";
import { type Atlas, boundaryOf, outdatedBoundary } from "./atlas";
import { RevisionList } from "./revision-list";

interface JurisdictionRecordProps {
  atlas: Atlas;
  /** At least one revision. */
  history: SignedRevision[];
  at: number | null;
  asOf: ReactNode;
  onEdit: (base: SignedRevision) => void;
}

function obstacleTo(account: Actor, key: string | null): string | false {
  if (!can(account, "jurisdictions:write")) return "Only an admin can change a jurisdiction.";
  return !reaches(account, key) && "This is outside your jurisdictions.";
}

export function JurisdictionRecord({ atlas, history, at, asOf, onEdit }: JurisdictionRecordProps): ReactNode {
  const account = useAccount();
  const { timeZone } = useAgency();
  const [deleting, setDeleting] = useState(false);
  const last = history.at(-1) as SignedRevision;
  const [inForce] = jurisdictionsAsOf(history, at ?? atlas.now);
  const shown = inForce ?? last.body;
  const { jurisdiction_id: id, agency_key: key } = shown;
  const boundary = boundaryOf(atlas, shown);
  const outdated = outdatedBoundary(atlas, id);
  const obstacle = obstacleTo(account, last.deleted ? null : key);
  const filter = `?${new URLSearchParams({ jurisdiction: key })}`;

  return (
    <>
      <PanelHeader
        title={jurisdictionName(shown)}
        description={shown.description !== jurisdictionName(shown) && shown.description}
        back={{ href: "/admin/jurisdictions", label: "Jurisdictions" }}
      >
        {asOf}
        <WaitingChanges subjectIds={[id]} />
        {!inForce && (
          <Alert color="gray">
            It is not in effect {at === null ? "now" : "on this date"}. This is its last revision.
          </Alert>
        )}
        {outdated && (
          <Alert color="yellow" icon={<IconAlertTriangle size={18} />}>
            Its boundary, “{outdated.name}”,{" "}
            {outdated.status === "retired" || outdated.nextChange?.what === "retires"
              ? `has a retirement date of ${formatEnd(outdated.nextChange?.at ?? outdated.endsAt ?? 0, timeZone)}`
              : "has been replaced by a new version"}
            . Edit the jurisdiction to choose another.
          </Alert>
        )}
      </PanelHeader>
      <PanelBody flush>
        <PanelSection title="Details">
          <Facts>
            <Fact label="Boundary">
              {boundary ? <TextLink href={zonePath(boundary.id)}>{boundary.name}</TextLink> : "None"}
            </Fact>
            <Fact label="Covers">{modesWords(shown.mode_ids)}</Fact>
            {!last.deleted && (
              <Fact label="Its zones">
                <TextLink href={`${ZONES_PATH}${filter}`}>In the list</TextLink> ·{" "}
                <TextLink href={`/${filter}`}>On the public map</TextLink>
              </Fact>
            )}
            {!last.deleted && !obstacle && (
              <Fact label="Its staff">
                <TextLink href={`/admin/settings/people?${new URLSearchParams({ invite: key })}`}>
                  Invite a person
                </TextLink>
              </Fact>
            )}
          </Facts>
        </PanelSection>
        <PanelSection title="Revisions">
          <RevisionList atlas={atlas} history={history} shown={inForce} obstacle={obstacle} />
        </PanelSection>
        <ForDevelopers>
          <Facts wide>
            <Fact label="Agency key">
              <Copyable value={key} label="agency key" />
            </Fact>
            <Fact label="ID">
              <Copyable value={id} label="jurisdiction ID" />
            </Fact>
          </Facts>
        </ForDevelopers>
      </PanelBody>
      <HiddenFromViewers>
        <PanelFooter>
          <ActionButton disabledReason={obstacle} onClick={() => onEdit(last)}>
            {last.deleted ? "Restore" : "Edit"}
          </ActionButton>
          {!last.deleted && (
            <ActionButton variant="default" disabledReason={obstacle} onClick={() => setDeleting(true)}>
              Delete
            </ActionButton>
          )}
        </PanelFooter>
      </HiddenFromViewers>
      {deleting && (
        <Confirmation
          title={`Delete “${jurisdictionName(shown)}”?`}
          confirmLabel="Delete the jurisdiction"
          danger
          sketch={{ changes: [{ action: "delete", kind: "jurisdiction", id }] }}
          onClose={() => setDeleting(false)}
        >
          <Text size="sm">
            It leaves the public feed. Its history stays readable for earlier dates, and an admin of the whole agency
            can restore it.
          </Text>
          <Text size="sm">
            Its zones and rules stay in force. People and tokens limited to it keep those, and can add no more.
          </Text>
        </Confirmation>
      )}
    </>
  );
}

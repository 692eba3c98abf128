"use client";

import { Alert, Anchor, Button } from "@mantine/core";
import type { ReactNode } from "react";
import { Disclosure } from "@/components/ui/disclosure";
import { formatCount, withAgencyNumbers } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { PanelSection } from "@/components/ui/map-page";
import { RECORD_PATHS } from "@/components/ui/paths";
import type { Objection, Preview } from "@/lib/changes/preview";
import type { Finding, LngLat } from "@/lib/geometry/types";
import type { Subject } from "@/lib/timeline/wishes";
import { inScreenWords } from "@/lib/words/screen-words";
import { FindingList } from "./finding-list";

export interface Remedies {
  onShow?: (place: LngLat) => void;
  onRepair?: (zoneId: string) => unknown;
  onRebase?: () => unknown;
}

export const subjectPath = ({ kind, id }: Subject): string =>
  kind === "time-zone" ? "/admin/settings" : RECORD_PATHS[kind](id);

/** These cautions say what a plan leads to, and find no fault with a draft. The button itself acknowledges them. */
const SAID_OF_THE_PLAN = ["too-late", "time-in-between", "new-ground", "short-notice", "wide-ban"];

export const needsTick = ({ code }: Objection): boolean => !SAID_OF_THE_PLAN.includes(code);

function Message(props: Remedies & { objection: Objection; namesSubjects: boolean }): ReactNode {
  const { onShow, onRepair, onRebase } = props;
  const { message, place, fixes, subjects, canRebase } = props.objection;
  const zone = subjects.find(({ kind }) => kind === "geography");
  const remedy = (label: string, onClick: () => unknown): ReactNode => (
    <Button display="block" size="compact-xs" variant="default" mt={6} onClick={() => onClick()}>
      {label}
    </Button>
  );
  return (
    <>
      {props.namesSubjects &&
        subjects.slice(0, 2).map((subject) => (
          <TextLink key={subject.id} href={subjectPath(subject)} display="block" fw={560} c="inherit">
            {subject.name}
          </TextLink>
        ))}
      {withAgencyNumbers(inScreenWords(message))}{" "}
      {place && onShow && (
        <Anchor component="button" type="button" inherit onClick={() => onShow(place)}>
          Show on the map
        </Anchor>
      )}
      {zone && onRepair && fixes?.includes("repair") && remedy("Repair", () => onRepair(zone.id))}
      {canRebase && onRebase && remedy("Go on from the new version", onRebase)}
    </>
  );
}

/** Errors, and then warnings. The warnings that a rule's last version already had are folded away. */
export function Objections({ preview, ...remedies }: Remedies & { preview: Preview }): ReactNode {
  const { problems, policies, changes } = preview;
  const manyGone = preview.cautions.filter(({ code }) => code === "many-gone");
  const cautions = preview.cautions.filter((caution) => !manyGone.includes(caution));
  const known = new Set(policies.flatMap(({ difference }) => difference?.oldWarnings ?? []));
  const outcomes = cautions.filter((caution) => !needsTick(caution));
  const faults = cautions.filter(needsTick);
  const old = faults.filter(({ message }) => known.has(message));
  const fresh = faults.filter(({ message }) => !known.has(message));
  const warnings = formatCount(fresh.length, old.length > 0 ? "new warning" : "warning");
  const list = (objections: Objection[], severity: Finding["severity"]): ReactNode => (
    <FindingList
      findings={objections.map((objection) => ({
        code: objection.code,
        severity,
        message: <Message objection={objection} namesSubjects={changes.length > 1} {...remedies} />,
      }))}
    />
  );
  return (
    <>
      {manyGone.map(({ message }) => (
        <Alert key={message} color="yellow" m="md" mb={0}>
          {withAgencyNumbers(message)}
        </Alert>
      ))}
      {problems.length > 0 && <PanelSection title="To fix before publishing">{list(problems, "error")}</PanelSection>}
      {outcomes.length > 0 && <PanelSection title="Before you publish">{list(outcomes, "warning")}</PanelSection>}
      {faults.length > 0 && (
        <PanelSection title={fresh.length > 0 ? warnings : "No new warnings"}>
          {list(fresh, "warning")}
          {old.length > 0 && (
            <Disclosure summary={`${formatCount(old.length, "warning")} that the last version already had`}>
              {list(old, "warning")}
            </Disclosure>
          )}
        </PanelSection>
      )}
    </>
  );
}

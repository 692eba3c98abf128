"use client";

import { Alert, Checkbox, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { formatCount, formatDateTime, withAgencyNumbers } from "@/components/ui/formats";
import { PanelSection } from "@/components/ui/map-page";
import type { ImportChoices } from "@/lib/imports/choices";
import type { ReportedEdition, ReportedZone } from "@/lib/imports/report";

export type Revision = Partial<Pick<ImportChoices, "update" | "keepEdits" | "gone">>;

/** What an edition comes to, at the head of its confirmation. */
export function EditionSummary({ edition }: { edition: ReportedEdition }): ReactNode {
  const { timeZone } = useAgency();
  const { warning, summary, takesEffect, proposalTitle, differs } = edition;
  return (
    <>
      {warning && <Alert color="yellow">{withAgencyNumbers(warning)}</Alert>}
      {summary && <Text fw={560}>{summary}</Text>}
      {proposalTitle && (
        <Text size="sm">
          All of it {differs ? "goes into" : "waits in"} the proposal “{proposalTitle}”
          {takesEffect !== undefined && `, to take effect on ${formatDateTime(takesEffect, timeZone)}`}.
        </Text>
      )}
    </>
  );
}

interface EditionChoicesProps {
  entries: ReportedZone[];
  /** How many rules that were edited by hand go back to what the file says. */
  editedRules?: number;
  choices: Revision;
  onRevise: (changes: Revision) => void;
}

/** The choices that only an edition with zones gone, or with edits by hand, calls for. */
export function EditionChoices({ entries, editedRules = 0, choices, onRevise }: EditionChoicesProps): ReactNode {
  const gone = entries.filter(({ outcome }) => outcome === "gone").length;
  const undone = entries.filter(({ undoesEdit }) => undoesEdit).length;
  const edited = [undone > 0 && formatCount(undone, "zone"), editedRules > 0 && formatCount(editedRules, "rule")];
  const undoing = edited.filter(Boolean).join(" and ");
  const offersEdits = undoing !== "" || choices.keepEdits === true;
  if (gone === 0 && !offersEdits) return null;
  return (
    <PanelSection title="Your choices">
      {gone > 0 && (
        <Checkbox
          label={`Remove the ${formatCount(gone, "zone that is", "zones that are")} gone`}
          checked={choices.gone !== "keep"}
          onChange={(event) => onRevise({ gone: event.currentTarget.checked ? undefined : "keep" })}
        />
      )}
      {offersEdits && (
        <Checkbox
          label="Keep edits made by hand"
          description={
            undoing
              ? `Otherwise ${undoing} ${undone + editedRules === 1 ? "goes" : "go"} back to what the file says.`
              : "A zone that was redrawn, merged, split or retired stays so until its feature changes."
          }
          checked={choices.keepEdits === true}
          onChange={(event) => onRevise({ keepEdits: event.currentTarget.checked })}
        />
      )}
    </PanelSection>
  );
}

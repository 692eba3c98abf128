import { Button, Group, Stack, Text, UnstyledButton, VisuallyHidden } from "@mantine/core";
import { IconAlertCircle, IconAlertTriangle, IconCircleCheck } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { withAgencyNumbers } from "@/components/ui/formats";
import { boundsOf } from "@/lib/geometry/measure";
import { geometriesOf } from "@/lib/geometry/parts";
import type { FixName, LngLat } from "@/lib/geometry/types";
import classes from "../editor.module.css";
import { usualMetres } from "../model/operation-names";
import { geometryOfPieces } from "../model/pieces";
import { beginOperation } from "../model/session";
import type { Drawing } from "../use-drawing";

const FIX_LABELS: Record<FixName, string> = {
  repair: "Repair",
  clip: "Clip",
  "drop-slivers": "Drop",
  buffer: "Buffer",
  simplify: "Simplify",
};

export function FindingsList({ drawing: { store, pieces, inspection, setFit } }: { drawing: Drawing }): ReactNode {
  const { findings, busy, error, boundary } = inspection;
  /** A finding with no place is about the whole shape. */
  const show = (place?: LngLat): void => setFit(place ? [...place, ...place] : boundsOf(geometryOfPieces(pieces)));

  /** A fix that needs no distance is applied at once. */
  function applyFix(kind: FixName): void {
    store.update((session) => {
      if (kind === "buffer" || kind === "simplify")
        return beginOperation(session, { kind, metres: usualMetres(kind, session.units) });
      return beginOperation(
        session,
        kind === "clip" ? { kind, others: boundary ? geometriesOf(boundary) : [] } : { kind },
        true,
      );
    });
  }
  // The panel says so in its own words while there is nothing, and this one lingers after the first part is drawn.
  const shown = findings.filter(({ code }) => code !== "empty");
  if (error)
    return (
      <Text size="sm" c="red.7">
        The shape could not be checked. {error}
      </Text>
    );
  if (shown.length === 0) {
    return (
      <Group gap={6} c={busy ? "dimmed" : "teal.7"}>
        {!busy && <IconCircleCheck size={16} aria-hidden />}
        <Text size="sm">{busy ? "Checking…" : "No problems found"}</Text>
      </Group>
    );
  }
  return (
    <Stack component="ul" gap={4} aria-label="Findings">
      {shown.map(({ code, feature, severity, message, place, fixes }) => {
        const Icon = severity === "error" ? IconAlertCircle : IconAlertTriangle;
        return (
          <li key={`${code} ${feature}`} className={classes.row} data-tone={severity}>
            <UnstyledButton className={classes.rowButton} title="Show on the map" onClick={() => show(place)}>
              <Icon size={17} color={`var(--mantine-color-${severity === "error" ? "red" : "yellow"}-7)`} aria-hidden />
              <VisuallyHidden>{severity}:</VisuallyHidden>
              {withAgencyNumbers(message)}
            </UnstyledButton>
            {fixes?.map((fix) => (
              <Button key={fix} size="compact-xs" variant="default" flex="none" mr={4} onClick={() => applyFix(fix)}>
                {FIX_LABELS[fix]}
              </Button>
            ))}
          </li>
        );
      })}
    </Stack>
  );
}

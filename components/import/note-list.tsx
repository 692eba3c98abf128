"use client";

import { Badge, Button, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { formatNumber, withAgencyNumbers } from "@/components/ui/formats";
import type { Note } from "@/lib/formats/types";
import classes from "./import.module.css";
import { withoutFlags } from "./send-files";

const KINDS: Record<Note["kind"], { label: string; color: string }> = {
  warning: { label: "Check", color: "yellow" },
  skipped: { label: "Left out", color: "red" },
  invalid: { label: "Invalid", color: "red" },
  repaired: { label: "Repaired", color: "teal" },
  info: { label: "Note", color: "gray" },
};
const ORDER = Object.keys(KINDS);
const FIRST_SHOWN = 4;

export interface ListedNote extends Note {
  /** Brings its place into view. */
  show?: () => void;
}

export function NoteList({ notes, withLayers }: { notes: ListedNote[]; withLayers: boolean }): ReactNode {
  const [shown, setShown] = useState(FIRST_SHOWN);
  const sorted = notes.toSorted((a, b) => ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind));
  return (
    <>
      <ul className={classes.notes}>
        {sorted.slice(0, shown).map(({ kind, layer, feature, message, show }) => {
          const place = [withLayers && layer, feature].filter(Boolean).join(", ");
          return (
            <li key={`${layer} ${feature} ${message}`}>
              <Badge color={KINDS[kind].color}>{KINDS[kind].label}</Badge>
              <Text size="sm" component="div">
                {place && (
                  <Text span inherit fw={560}>
                    {place}:{" "}
                  </Text>
                )}
                {withAgencyNumbers(withoutFlags(message))}{" "}
                {show && (
                  <Button size="compact-xs" variant="subtle" onClick={show} aria-label={`Show ${place} on the map`}>
                    Show
                  </Button>
                )}
              </Text>
            </li>
          );
        })}
      </ul>
      {notes.length > shown && (
        <Button size="compact-sm" variant="subtle" w="fit-content" onClick={() => setShown(shown + 500)}>
          Show more ({formatNumber(notes.length - shown)})
        </Button>
      )}
    </>
  );
}

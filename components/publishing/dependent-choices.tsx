"use client";

import { Checkbox, Stack } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { Follow } from "@/lib/changes/following";
import type { Outcome } from "@/lib/changes/outcome";
import type { Dependent } from "@/lib/timeline/wishes";

export interface Following {
  dependents: Dependent[];
  /** What to send as `follow`. */
  follow: Follow;
  set: (dependent: Dependent, follows: boolean) => void;
  /** A preview carries everything over. This leaves out what is not ticked. */
  followed: (outcome: Outcome) => Outcome;
}

/** Whatever can be carried over is, unless its box is cleared. */
export function useFollowing(dependents: Dependent[] = []): Following {
  const [chosen, setChosen] = useState<Record<string, boolean>>({});
  return {
    dependents,
    follow: dependents
      .filter(({ id, canFollow }) => canFollow && chosen[id] !== false)
      .map(({ kind, id }) => ({ kind, id })),
    followed: (outcome) => ({
      ...outcome,
      consequences: outcome.consequences.filter(({ id }) => chosen[id] !== false),
    }),
    set: ({ id }, follows) => setChosen({ ...chosen, [id]: follows }),
  };
}

export function DependentChoices({ following: { dependents, follow, set } }: { following: Following }): ReactNode {
  return (
    <Stack gap="sm">
      {dependents.map((dependent) => (
        <Checkbox
          key={`${dependent.kind} ${dependent.id}`}
          label={`${dependent.name} (${dependent.kind})`}
          description={dependent.effect}
          disabled={!dependent.canFollow || dependent.namesSet}
          styles={{ label: { color: "var(--mantine-color-text)" } }}
          checked={follow.some(({ id }) => id === dependent.id)}
          onChange={(event) => set(dependent, event.currentTarget.checked)}
        />
      ))}
    </Stack>
  );
}

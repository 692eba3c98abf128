"use client";

import { TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { Outcome } from "@/lib/changes/outcome";

const WORD = "ban";

export interface WideBan {
  /** The field to type in. Null unless the change bans most of the agency's area. */
  field: ReactNode;
  obstacle: string | null;
}

/** A ban on most of the agency's area is confirmed by typing, since a click can be habit. */
export function useWideBan(outcome: Outcome | undefined): WideBan {
  const [typed, setTyped] = useState("");
  if (!outcome?.cautions.some(({ code }) => code === "wide-ban")) return { field: null, obstacle: null };
  return {
    field: (
      <TextInput
        label={`This bans most of the agency's area. Type “${WORD}” to confirm`}
        autoComplete="off"
        value={typed}
        onChange={(event) => setTyped(event.currentTarget.value)}
      />
    ),
    obstacle: typed.trim().toLowerCase() === WORD ? null : `Type “${WORD}” first.`,
  };
}

"use client";

import { usePathname, useSearchParams } from "next/navigation";
import { createContext, type ReactNode, useContext, useMemo, useState } from "react";
import type { Actor } from "@/lib/access/actor";
import { askedKey, EVERY_JURISDICTION } from "@/lib/access/chosen-jurisdiction";
import type { StaffPlaces } from "@/lib/jurisdictions/staff-places";
import { CHANGES_PATH, DATES_PATH, POLICIES_PATH, TODAY_PATH, VEHICLES_PATH, ZONES_PATH } from "./paths";

const LISTS = [
  TODAY_PATH,
  POLICIES_PATH,
  DATES_PATH,
  ZONES_PATH,
  CHANGES_PATH,
  "/admin/providers",
  VEHICLES_PATH,
  "/admin/activity",
];

/** Whether an address is that of a list with the jurisdiction filter. */
export function takesJurisdiction(href: string): boolean {
  return LISTS.includes(href.replace(/[?#].*/, ""));
}

interface ChosenJurisdiction extends Pick<StaffPlaces, "choices" | "usualKey"> {
  /** The agency key that lists are filtered by. Empty is all of them. */
  key: string;
  name: string | undefined;
  /** What links to a list keep as `?jurisdiction=`. Empty while the usual applies. */
  parameter: string;
}

const Chosen = createContext<ChosenJurisdiction>({
  key: "",
  name: undefined,
  usualKey: "",
  parameter: "",
  choices: [],
});

interface ProviderProps extends Pick<StaffPlaces, "choices" | "usualKey"> {
  account: Actor;
  children: ReactNode;
}

/** A list's address says which jurisdiction is chosen. Other pages keep the last list's, for the way back. */
export function ChosenJurisdictionProvider({ account, choices, usualKey, children }: ProviderProps): ReactNode {
  const path = usePathname();
  const inAddress = useSearchParams().get("jurisdiction") ?? "";
  const [last, setLast] = useState("");
  const asked = takesJurisdiction(path) ? inAddress : last;
  if (asked !== last) setLast(asked);

  const chosen = useMemo((): ChosenJurisdiction => {
    const key = asked === EVERY_JURISDICTION ? "" : (askedKey(account, asked) ?? usualKey);
    const parameter = key === usualKey ? "" : key || EVERY_JURISDICTION;
    return { key, name: choices.find((choice) => choice.key === key)?.name, usualKey, parameter, choices };
  }, [account, choices, usualKey, asked]);
  return <Chosen value={chosen}>{children}</Chosen>;
}

/** On the public pages, nothing is chosen. */
export function useChosenJurisdiction(): ChosenJurisdiction {
  return useContext(Chosen);
}

"use client";

import { useAccount } from "@/components/ui/account";
import { useAgency } from "@/components/ui/agency";
import { can } from "@/lib/access/actor";

/** Whether what this person writes can go out without waiting for review. */
export function usePublishesOwnWork(): boolean {
  const { requireSecondPerson } = useAgency();
  return can(useAccount(), "policies:publish") && !requireSecondPerson;
}

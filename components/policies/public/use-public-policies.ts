"use client";

import { useMemo } from "react";
import { useAgency } from "@/components/ui/agency";
import { useApi } from "@/components/ui/use-api";
import { rulesInForce } from "@/lib/mds/policy/applies";
import { isEnding } from "@/lib/mds/policy/ending";
import { geographiesOf, type Policy } from "@/lib/mds/policy/schema";
import { isInForce, type Timed, withPeriods } from "@/lib/mds/policy/timeline";
import { EARLIEST_TIMESTAMP } from "@/lib/mds/values";
import { type EffectStyle, OTHER_HOURS, zoneStyles } from "../effects";

/** The very feed that providers read, so that the map cannot say anything else. */
const EVERY_POLICY = `/mds/2.0/policies?start_date=${EARLIEST_TIMESTAMP}`;

export interface PublicPolicies {
  /** Those in force at the moment asked about, whatever their hours. Undefined until they are read. */
  policies?: Timed<Policy>[];
  /** Every policy that ever binds, in order of start. */
  record: Timed<Policy>[];
  error: unknown;
  /** By zone. Undefined where the agency has no policy at all, and so nothing to colour by. */
  styles?: Map<string, EffectStyle>;
}

export function usePublicPolicies(at: number): PublicPolicies {
  const { timeZone } = useAgency();
  const { data, error } = useApi<{ policies: Policy[] }>(EVERY_POLICY, { refreshInterval: 60_000 });
  const found = useMemo(() => {
    if (!data) return { record: [] };
    const record = withPeriods(data.policies).filter(
      (policy) => policy.period.start < policy.period.end && !isEnding(policy),
    );
    const policies = record.filter((policy) => isInForce(policy.period, at));
    const atOtherHours = geographiesOf(policies.flatMap(({ rules }) => rules)).map((id) => [id, OTHER_HOURS] as const);
    const styles = new Map([...atOtherHours, ...zoneStyles(rulesInForce(policies, at, timeZone))]);
    return { record, policies, styles: data.policies.length > 0 ? styles : undefined };
  }, [data, at, timeZone]);
  return { ...found, error };
}

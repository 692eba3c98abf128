"use client";

import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { NO_EFFECT, zoneStyles } from "@/components/catalog/effects";
import { givesWay, runDates, scopeNote } from "@/components/catalog/policy-words";
import { HiddenFromViewers } from "@/components/ui/account";
import { useAgency } from "@/components/ui/agency";
import { LinkButton, TextLink } from "@/components/ui/links";
import { PanelSection } from "@/components/ui/map-page";
import { POLICIES_PATH, policyPath, publicPolicyPath } from "@/components/ui/paths";
import { useWords } from "@/components/ui/words";
import type { Zone } from "@/lib/geographies/zone";
import type { ZonePolicies, ZonePolicy } from "@/lib/policies/of-zone";
import { RuleNote } from "./rule-note";

interface ZoneRulesProps {
  zone: Pick<Zone, "id" | "status">;
  policies: ZonePolicies;
  /** Links to each policy's record in place of its public page, and offers to add one. */
  forStaff?: boolean;
}

/** The policies that name a zone, in plain words: the sections of a flush `PanelBody`. */
export function ZoneRules({ zone, policies, forStaff = false }: ZoneRulesProps): ReactNode {
  const { timeZone, providers } = useAgency();
  const words = useWords();
  const { t } = words;
  const { inForce, overridden, around, coming, earlier } = policies;
  const applies = (policy: ZonePolicy): boolean => inForce.includes(policy) || around.includes(policy);
  const noteOf = (policy: ZonePolicy): ReactNode => (
    <RuleNote
      key={policy.policy_id}
      style={(applies(policy) && zoneStyles([policy]).get(zone.id)) || NO_EFFECT}
      sentences={policy.sentences}
      rules={policy.rules}
    >
      <TextLink href={(forStaff ? policyPath : publicPolicyPath)(policy.policy_id)}>{policy.name}</TextLink>.{" "}
      {runDates(policy, timeZone, words)} {scopeNote(policy, providers, words)} {givesWay(policy.overriddenBy, words)}
    </RuleNote>
  );
  const add = forStaff && ["live", "scheduled"].includes(zone.status) && (
    <HiddenFromViewers>
      <LinkButton href={`${POLICIES_PATH}/new?zone=${zone.id}`} size="compact-xs" variant="subtle">
        Add a rule
      </LinkButton>
    </HiddenFromViewers>
  );
  return (
    <>
      {(inForce.length > 0 || overridden.length === 0 || add) && (
        <PanelSection title={t("zone.rules")} action={add}>
          {inForce.map(noteOf)}
          {inForce.length + overridden.length === 0 && (
            <Text size="sm" c="dimmed">
              {t("zone.noPolicy")}
            </Text>
          )}
        </PanelSection>
      )}
      {around.length > 0 && <PanelSection title={t("zone.around")}>{around.map(noteOf)}</PanelSection>}
      {overridden.length > 0 && <PanelSection title={t("spot.overridden")}>{overridden.map(noteOf)}</PanelSection>}
      {coming.length > 0 && <PanelSection title={t("spot.coming")}>{coming.map(noteOf)}</PanelSection>}
      {earlier.length > 0 && <PanelSection title={t("spot.earlier")}>{earlier.map(noteOf)}</PanelSection>}
    </>
  );
}

"use client";

import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { LinkButton, TextLink } from "@/components/ui/links";
import { PanelSection } from "@/components/ui/map-page";
import { POLICIES_PATH, policyPath, publicPolicyPath } from "@/components/ui/paths";
import { useWords } from "@/components/ui/words";
import type { Zone } from "@/lib/geographies/zone";
import type { StaffPolicy } from "@/lib/policies/staff-policy";
import { NO_EFFECT, zoneStyles } from "../effects";
import { policyPeriod, scopeNote } from "../policy-words";
import { RuleNote } from "./rule-note";

interface ZoneRulesProps {
  zone: Pick<Zone, "id" | "status">;
  items: StaffPolicy[];
  /** Links to each policy's record in place of its public page, and offers to add one. */
  forStaff?: boolean;
}

/** The policies that name a zone, in plain words: the sections of a flush `PanelBody`. */
export function ZoneRules({ zone, items, forStaff = false }: ZoneRulesProps): ReactNode {
  const { timeZone, providers } = useAgency();
  const words = useWords();
  const { t } = words;
  const having = (...statuses: string[]): ReactNode[] =>
    items
      .filter(({ status }) => statuses.includes(status))
      .map((item) => (
        <RuleNote
          key={item.id}
          style={(item.status === "live" && zoneStyles([item.policy]).get(zone.id)) || NO_EFFECT}
          sentences={item.sentences}
          rules={item.policy.rules}
        >
          <TextLink href={(forStaff ? policyPath : publicPolicyPath)(item.id)} underline="always">
            {item.policy.name}
          </TextLink>
          . {policyPeriod(item, timeZone, words)}. {scopeNote(item.policy, providers, words)}
        </RuleNote>
      ));
  const [live, coming, past] = [having("live"), having("scheduled"), having("superseded", "retired")];
  const add = forStaff && ["live", "scheduled"].includes(zone.status) && (
    <LinkButton href={`${POLICIES_PATH}/new?zone=${zone.id}`} size="compact-xs" variant="subtle">
      Add a policy
    </LinkButton>
  );
  return (
    <>
      <PanelSection title={t("zone.rules")} action={add}>
        {live.length > 0 ? (
          live
        ) : (
          <Text size="sm" c="dimmed">
            {t("zone.noPolicy")}
          </Text>
        )}
      </PanelSection>
      {coming.length > 0 && <PanelSection title={t("spot.coming")}>{coming}</PanelSection>}
      {past.length > 0 && <PanelSection title={t("spot.earlier")}>{past.toReversed()}</PanelSection>}
    </>
  );
}

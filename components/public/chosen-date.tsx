"use client";

import { Alert, Text } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import { usePathname, useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { formatDateTime } from "@/components/ui/formats";
import { LinkDate, TextLink } from "@/components/ui/links";
import { useWords } from "@/components/ui/words";
import { isMistypedMoment, readMoment, readSpot } from "./address";

const MOST_QUOTED = 40;

/** The address's `at`, if that is a date. */
function useChosenDate(): { text: string; at: number } | null {
  const text = useSearchParams().get("at") ?? "";
  const at = readMoment(text, useAgency().timeZone);
  return at === null ? null : { text, at };
}

/** Within it, links to the map, a rule or a zone keep the date that the address chose. */
export function KeepChosenDate({ children }: { children: ReactNode }): ReactNode {
  return <LinkDate value={useChosenDate()?.text}>{children}</LinkDate>;
}

/** Says which of the address's date and spot could not be read. */
export function MistypedAddress(): ReactNode {
  const { timeZone } = useAgency();
  const { t } = useWords();
  const query = useSearchParams();
  const at = query.get("at") ?? "";
  const spot = query.get("spot") ?? "";
  const faults = [
    isMistypedMoment(at, timeZone) && t("home.notADate", { text: at.slice(0, MOST_QUOTED) }),
    spot && !readSpot(spot) && t("home.notASpot", { text: spot.slice(0, MOST_QUOTED) }),
  ].filter(Boolean);
  if (faults.length === 0) return null;
  return (
    <Alert color="yellow" p="xs" flex="none" icon={<IconAlertTriangle size={18} />}>
      {faults.join(" ")}
    </Alert>
  );
}

/** For a rule's or zone's page: the date that it speaks of, where that is not now. */
export function ChosenDateNote(): ReactNode {
  const { timeZone } = useAgency();
  const words = useWords();
  const path = usePathname();
  const chosen = useChosenDate();
  if (!chosen) return <MistypedAddress />;
  return (
    <Text size="sm">
      {words.t("sheet.asOf", { date: formatDateTime(chosen.at, timeZone, words) })}{" "}
      <LinkDate value={undefined}>
        <TextLink href={path} data-screen-only>
          {words.t("home.backToNow")}
        </TextLink>
      </LinkDate>
    </Text>
  );
}

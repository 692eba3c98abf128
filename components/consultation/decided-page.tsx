"use client";

import { Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { writeMoment } from "@/components/public/address";
import { DeadEnd } from "@/components/shell/dead-end";
import { useAgency } from "@/components/ui/agency";
import { formatDateTime } from "@/components/ui/formats";
import { LinkButton } from "@/components/ui/links";
import { useWords } from "@/components/ui/words";
import { MINUTE } from "@/lib/clock";
import type { DecidedProposal } from "@/lib/consultation/read-shared";
import { ChangedSince } from "./changed-since";
import { useOwnComments } from "./use-own-comments";

/** A link on a poster outlives the consultation, so it goes on to say what was decided. */
export function DecidedPage({ proposal, url }: { proposal: DecidedProposal; url: string }): ReactNode {
  const { title, reference, state, date, version } = proposal;
  const { timeZone } = useAgency();
  const words = useWords();
  const { t } = words;
  const own = useOwnComments(new URL(url).pathname);
  // The map's address has no seconds.
  const mapPath = state === "coming" ? `/?at=${writeMoment(Math.ceil(date / MINUTE) * MINUTE, timeZone)}` : "/";
  const actions = (
    <>
      <LinkButton href={mapPath}>{t("shell.goToMap")}</LinkButton>
      <LinkButton href={`/history?decision=${proposal.decisionId}`} variant="default">
        {t("shell.history")}
      </LinkButton>
    </>
  );
  return (
    <Stack align="center" gap={0} px="md">
      <DeadEnd title={reference ? `${title} (${reference})` : title} actions={actions}>
        {t("proposed.decided", { state: state.replace("-", "_"), date: formatDateTime(date, timeZone, words) })}
      </DeadEnd>
      <ChangedSince comment={own.last} version={version} />
    </Stack>
  );
}

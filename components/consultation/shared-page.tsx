"use client";

import { Badge, Button, Text } from "@mantine/core";
import { type ReactNode, useRef, useState } from "react";
import { DocumentList } from "@/components/documents/document-list";
import { readSpot, writeSpot } from "@/components/public/address";
import { useAgency } from "@/components/ui/agency";
import { formatDateTime } from "@/components/ui/formats";
import { MapPage, PanelBody, PanelHeader, PanelSection } from "@/components/ui/map-page";
import { useUrlState } from "@/components/ui/url-state";
import { useWords } from "@/components/ui/words";
import type { WaitingProposal } from "@/lib/consultation/read-shared";
import type { LngLat } from "@/lib/geometry/types";
import { ChangedSince } from "./changed-since";
import { CommentForm } from "./comment-form";
import { PreviewFiles } from "./preview-files";
import { ProposedMap } from "./proposed-map";
import { SpotComparison } from "./spot-comparison";
import { ToldChangeList } from "./told-changes";
import { useOwnComments } from "./use-own-comments";

/** A proposal as the holder of its link sees it. */
export function SharedPage({ proposal, url }: { proposal: WaitingProposal; url: string }): ReactNode {
  const path = new URL(url).pathname;
  const { title, reference, date, version, isIncomplete, providers, documents } = proposal;
  const { timeZone } = useAgency();
  const words = useWords();
  const { t } = words;
  const [spotText, setSpotText] = useUrlState("spot");
  const [foundText, setFoundText] = useState(spotText);
  const spot = readSpot(spotText);
  const own = useOwnComments(path);
  const textBox = useRef<HTMLTextAreaElement>(null);
  const choose = (place: LngLat | null): void => setSpotText(place && writeSpot(place));
  const when =
    date === null ? t("proposed.whenAdopted") : t("proposed.from", { date: formatDateTime(date, timeZone, words) });

  function find(place: LngLat): void {
    choose(place);
    setFoundText(writeSpot(place));
  }

  return (
    <MapPage headerFirst map={<ProposedMap path={path} spot={spot} centre={readSpot(foundText)} onChoose={choose} />}>
      <PanelHeader title={title} description={[reference, when].filter(Boolean).join(" · ")}>
        <Text size="sm" component="div">
          <Badge color="yellow" mr={6}>
            {t("proposed.badge")}
          </Badge>
          {t("proposed.notInForce")} {isIncomplete && t("proposed.incomplete")}
        </Text>
        <ChangedSince comment={own.last} version={version} />
        {proposal.takesComments && (
          <Button size="xs" fz="sm" w="fit-content" data-screen-only onClick={() => textBox.current?.focus()}>
            {t("proposed.comment")}
          </Button>
        )}
      </PanelHeader>
      <PanelBody flush>
        <SpotComparison path={path} place={spot} providers={providers} onFound={find} onClear={() => choose(null)} />
        <ToldChangeList changes={proposal} providers={providers} />
        {documents.length > 0 && (
          <PanelSection title={t("proposed.documents")}>
            <DocumentList documents={documents} />
          </PanelSection>
        )}
        <CommentForm proposal={proposal} path={path} place={spot} textBox={textBox} onSent={own.remember} />
        <PreviewFiles url={url} />
      </PanelBody>
    </MapPage>
  );
}

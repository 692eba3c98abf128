import { type Config, originOf } from "@/lib/config";
import type { NoticeRow } from "@/lib/db/rows";
import { contentOf, type NoticeChange, type NoticeDecision } from "./content";
import { documentsCited, linksOf, type NoticeLinks } from "./links";

/** A notice as a provider's program reads it, in a webhook and from the API. */
export interface WireNotice {
  notice_id: string;
  provider_id: string;
  published_date: number;
  title: string;
  decision?: Omit<NoticeDecision, "documents"> & { documents?: { title: string; url: string }[] };
  emergency: boolean;
  first_sequence: number;
  sequence: number;
  policy_ids: string[];
  geography_ids: string[];
  jurisdiction_ids: string[];
  changes: { kind: NoticeChange["kind"]; headline: string; description: string; url: string }[];
  more_changes: number;
  links: NoticeLinks;
}

/** `carrierId` is that of the token that asks for it, or of the delivery that sends it. */
export function wireNotice(config: Config, notice: NoticeRow, carrierId: string): WireNotice {
  const { decision, changes, moreChanges, ids, firstSequence } = contentOf(notice);
  const documents = documentsCited(config, notice, carrierId).map(({ title, href }) => ({ title, url: href }));
  return {
    notice_id: notice.id,
    provider_id: notice.providerId,
    published_date: notice.at,
    title: notice.title,
    decision: decision && { ...decision, documents: documents.length > 0 ? documents : undefined },
    emergency: notice.emergency,
    first_sequence: firstSequence,
    sequence: notice.sequence,
    policy_ids: ids.policy,
    geography_ids: ids.geography,
    jurisdiction_ids: ids.jurisdiction,
    changes: changes.map(({ kind, headline, sentences, path }) => ({
      kind,
      headline,
      description: sentences.join(" "),
      url: originOf(config) + path,
    })),
    more_changes: moreChanges,
    links: linksOf(config, notice, carrierId),
  };
}

import { type Config, originOf } from "@/lib/config";
import type { NoticeRow } from "@/lib/db/rows";
import { contentOf, type RecordKind } from "./content";
import { linksOf, type NoticeLinks } from "./links";

/** A notice as a provider's program reads it, in a webhook and from the API. */
export interface WireNotice {
  notice_id: string;
  provider_id: string;
  published_date: number;
  title: string;
  emergency: boolean;
  first_sequence: number;
  sequence: number;
  policy_ids: string[];
  geography_ids: string[];
  jurisdiction_ids: string[];
  changes: { kind: RecordKind; headline: string; description: string; url: string }[];
  more_changes: number;
  links: NoticeLinks;
}

export function wireNotice(config: Config, notice: NoticeRow): WireNotice {
  const { changes, moreChanges, ids, firstSequence } = contentOf(notice);
  return {
    notice_id: notice.id,
    provider_id: notice.providerId,
    published_date: notice.at,
    title: notice.title,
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
    links: linksOf(config, notice),
  };
}

import type { Config } from "@/lib/config";
import type { NoticeRow } from "@/lib/db/rows";
import type { Settings } from "@/lib/settings/schema";
import { formatDateTime } from "@/lib/words/dates";
import { contentOf } from "./content";
import { linksOf } from "./links";
import type { Mail } from "./send-mail";

export function noticeMail(config: Config, { agencyName, timeZone, providers }: Settings, notice: NoticeRow): Mail {
  const { changes, moreChanges } = contentOf(notice);
  const links = linksOf(config, notice);
  const provider = providers.find(({ id }) => id === notice.providerId)?.name ?? "your company";
  const paragraphs = [
    `${agencyName} published this on ${formatDateTime(notice.at, timeZone)}.`,
    ...changes.map(({ headline, sentences }) => [headline, ...sentences.map((line) => `  ${line}`)].join("\n")),
    moreChanges > 0 && `And ${moreChanges.toLocaleString("en")} more.`,
    `Acknowledge it or comment for ${provider}. You need no account, so keep this link to yourselves:\n${links.acknowledge}`,
    [`Map: ${links.map}`, `MDS feed: ${links.feed}`, links.geojson && `GeoJSON: ${links.geojson}`]
      .filter(Boolean)
      .join("\n"),
    `You get this as a contact of ${provider}. To change that, write to ${agencyName}.`,
  ];
  return {
    subject: `${notice.emergency ? "Emergency. " : ""}${notice.title} (${agencyName})`,
    text: `${paragraphs.filter(Boolean).join("\n\n")}\n`,
    urgent: notice.emergency,
  };
}

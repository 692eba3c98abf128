import type { Provider } from "@/lib/access/permits/provider";
import type { Config } from "@/lib/config";
import type { NoticeRow } from "@/lib/db/rows";
import type { UndatedSettings } from "@/lib/settings/schema";
import { formatDateTime } from "@/lib/words/dates";
import type { TimeZone } from "@/lib/words/time-zones";
import { contentOf, WELCOME } from "./content";
import { addressesOf, documentsCited, linksOf } from "./links";
import type { Mail } from "./send-mail";

/** A welcome holds every rule, and its page shows them all. */
const MOST_MAILED = 20;

export function noticeMail(
  config: Config,
  { agencyName }: UndatedSettings,
  timeZone: TimeZone,
  notice: NoticeRow,
  { holder, deliveryId }: { holder: Provider; deliveryId: string },
): Mail {
  const content = contentOf(notice);
  const told = content.inBrief ?? content;
  const changes = told.changes.slice(0, MOST_MAILED);
  const moreChanges = told.moreChanges + told.changes.length - changes.length;
  const links = linksOf(config, notice, deliveryId);
  const provider = holder.name;
  const when = formatDateTime(notice.at, timeZone);
  const welcome = [
    `${agencyName} welcomes ${provider}. Your API token is on the page that this mail links to. Send it with every poll of these addresses:`,
    addressesOf(config, holder)
      .map(({ label, url }) => `${label}: ${url}`)
      .join("\n"),
    changes.length > 0 ? `These rules bind you, as of ${when}.` : `No rule binds you yet, as of ${when}.`,
  ];
  const reference = content.decision?.reference;
  const basis = [
    ...(reference ? [`Reference: ${reference}`] : []),
    ...documentsCited(config, notice, deliveryId).map(({ title, href }) => `Document “${title}”: ${href}`),
  ];
  const paragraphs = [
    ...(notice.kind === WELCOME ? welcome : [`${agencyName} published this on ${when}.`]),
    ...changes.map(({ headline, sentences }) => [headline, ...sentences.map((line) => `  ${line}`)].join("\n")),
    moreChanges > 0 && `And ${moreChanges.toLocaleString("en")} more.`,
    basis.join("\n"),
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

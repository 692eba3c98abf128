import { createHmac, timingSafeEqual } from "node:crypto";
import type { Provider } from "@/lib/access/permits/provider";
import { type Config, originOf } from "@/lib/config";
import type { NoticeRow } from "@/lib/db/rows";
import type { CitedDocument } from "@/lib/documents/cited-document";
import { uuidSchema } from "@/lib/mds/values";
import { contentOf, type NoticeChange, type WELCOME } from "./content";

export interface NoticeLinks {
  map: string;
  feed: string;
  /** Absent where no zone is concerned. */
  geojson?: string;
  /** Whoever holds it can answer for the provider, so staff are shown it only where its receipt would name them. */
  acknowledge: string;
}

const FEEDS: Record<NoticeChange["kind"] | typeof WELCOME, string> = {
  welcome: "policies",
  policy: "policies",
  geography: "geographies",
  jurisdiction: "jurisdictions",
  // MDS has no field for the time zone. It says what the policies' hours mean.
  "time-zone": "policies",
};

interface LinkSubject {
  noticeId: string;
  /** The token or the delivery that took the link to the provider. The links of earlier releases have none. */
  carrierId?: string;
}

/** Made from the server's secret each time, so that no row and no backup holds a link that works. */
function tokenOf({ secret }: Config, { noticeId, carrierId }: LinkSubject): string {
  const subject = carrierId ? `${noticeId}.${carrierId}` : noticeId;
  const signature = createHmac("sha256", secret).update(`zonebook notice ${subject}`).digest("hex");
  return `${subject}.${signature.slice(0, 32)}`;
}

/** Undefined for a token that this server did not make. */
export function readLink(config: Config, token: string): LinkSubject | undefined {
  const [noticeId, carrierId] = token.split(".", 2).map((part) => uuidSchema.safeParse(part).data);
  if (!noticeId) return undefined;
  const given = Buffer.from(token);
  const expected = Buffer.from(tokenOf(config, { noticeId, carrierId }));
  return given.length === expected.length && timingSafeEqual(given, expected) ? { noticeId, carrierId } : undefined;
}

export function linksOf(config: Config, notice: NoticeRow, carrierId: string | undefined): NoticeLinks {
  const { changes, zoneIds } = contentOf(notice);
  const origin = originOf(config);
  const token = tokenOf(config, { noticeId: notice.id, carrierId });
  const [only, ...others] = changes.filter(({ kind }) => kind === notice.kind);
  return {
    map: origin + (only && others.length === 0 ? only.path : "/"),
    feed: `${origin}/mds/2.0/${FEEDS[notice.kind as keyof typeof FEEDS]}`,
    // The token is in the query, which is never logged.
    geojson: zoneIds.length > 0 ? `${origin}/api/notice/zones?token=${token}` : undefined,
    acknowledge: `${origin}/notice?token=${token}`,
  };
}

/** The documents that a notice cites, each at an address that its provider can open. */
export function documentsCited(config: Config, notice: NoticeRow, carrierId: string | undefined): CitedDocument[] {
  return (contentOf(notice).decision?.documents ?? []).map(({ isPrivate, ...document }) => {
    if (document.size === undefined) return document;
    const query = isPrivate ? `?token=${tokenOf(config, { noticeId: notice.id, carrierId })}` : "";
    return { ...document, href: originOf(config) + document.href + query };
  });
}

export interface Address {
  label: string;
  url: string;
}

/** Where a provider finds all that it needs. */
export function addressesOf(config: Config, { mdsId }: Pick<Provider, "mdsId">): Address[] {
  const paths = {
    "MDS policies": "/mds/2.0/policies",
    "MDS geographies": "/mds/2.0/geographies",
    "GBFS zones": `/gbfs/geofencing_zones.json${mdsId ? `?provider_id=${mdsId}` : ""}`,
    Notices: "/notices",
    Guide: "/developers",
  };
  return Object.entries(paths).map(([label, path]) => ({ label, url: originOf(config) + path }));
}

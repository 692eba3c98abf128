import { createHmac, timingSafeEqual } from "node:crypto";
import { type Config, originOf } from "@/lib/config";
import type { NoticeRow } from "@/lib/db/rows";
import { uuidSchema } from "@/lib/mds/values";
import { contentOf, type RecordKind } from "./content";

export interface NoticeLinks {
  map: string;
  feed: string;
  /** Absent where no zone is concerned. */
  geojson?: string;
  /** Whoever holds it can answer for the provider, so staff are never shown it. */
  acknowledge: string;
}

const FEEDS: Record<RecordKind, string> = {
  policy: "policies",
  geography: "geographies",
  jurisdiction: "jurisdictions",
};

/** Made from the server's secret each time, so that no row and no backup holds a link that works. */
function tokenOf({ secret }: Config, noticeId: string): string {
  const signature = createHmac("sha256", secret).update(`zonebook notice ${noticeId}`).digest("hex");
  return `${noticeId}.${signature.slice(0, 32)}`;
}

/** Undefined for a token that this server did not make. */
export function noticeIdOf(config: Config, token: string): string | undefined {
  const id = uuidSchema.safeParse(token.split(".")[0]).data;
  if (!id) return undefined;
  const [given, expected] = [Buffer.from(token), Buffer.from(tokenOf(config, id))];
  return given.length === expected.length && timingSafeEqual(given, expected) ? id : undefined;
}

export function linksOf(config: Config, notice: NoticeRow): NoticeLinks {
  const { changes, zoneIds } = contentOf(notice);
  const [origin, token] = [originOf(config), tokenOf(config, notice.id)];
  const [only, ...others] = changes.filter(({ kind }) => kind === notice.kind);
  return {
    map: origin + (only && others.length === 0 ? only.path : "/"),
    feed: `${origin}/mds/2.0/${FEEDS[notice.kind as RecordKind]}`,
    // The token is in the query, which is never logged.
    geojson: zoneIds.length > 0 ? `${origin}/api/notice/zones?token=${token}` : undefined,
    acknowledge: `${origin}/notice?token=${token}`,
  };
}

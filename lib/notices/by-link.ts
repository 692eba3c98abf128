// What a provider's contact can do with the link in a notice, and no account.
import { z } from "zod";
import type { App } from "@/lib/app";
import type { NoticeRow } from "@/lib/db/rows";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import { type Download, exportGeographies } from "@/lib/geographies/export";
import { nameSchema } from "@/lib/mds/values";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { readSettings } from "@/lib/settings/read";
import { contentOf, type NoticeContent } from "./content";
import { linksOf, type NoticeLinks, noticeIdOf } from "./links";
import { commentsOn, type NoticeComment } from "./read";
import { acknowledgementSchema, commentSchema, reply } from "./reply";

export interface OpenedNotice
  extends Pick<NoticeRow, "at" | "title" | "emergency" | "acknowledgedAt" | "acknowledgedBy">,
    Pick<NoticeContent, "changes" | "moreChanges"> {
  providerName: string;
  links: NoticeLinks;
  comments: NoticeComment[];
}

const replySchema = z.object({ token: z.string(), name: nameSchema, acknowledge: z.boolean() });

async function requireNotice(app: App, token: unknown): Promise<{ notice: NoticeRow; providerName: string }> {
  const id = typeof token === "string" && noticeIdOf(app.config, token);
  const notice = id ? await app.db.read.notice.findUnique({ where: { id } }) : null;
  const provider = notice && (await readSettings(app.db.read)).providers.find((one) => one.id === notice.providerId);
  if (!notice || !provider) throw new Refusal("not_found", "This link does not work. Check that you have all of it.");
  return { notice, providerName: provider.name };
}

/** Records nothing, because mail scanners open every link. */
export async function openNotice(app: App, token: unknown): Promise<OpenedNotice> {
  const { notice, providerName } = await requireNotice(app, token);
  const { at, title, emergency, acknowledgedAt, acknowledgedBy } = notice;
  const { changes, moreChanges } = contentOf(notice);
  const comments = (await commentsOn(app.db.read, [notice]))(notice.id);
  const links = linksOf(app.config, notice);
  return { at, title, emergency, acknowledgedAt, acknowledgedBy, changes, moreChanges, providerName, links, comments };
}

export async function replyByLink(app: App, input: unknown): Promise<OpenedNotice> {
  const { token, name, acknowledge } = parseOrRefuse(replySchema, input);
  const { comment } = parseOrRefuse(acknowledge ? acknowledgementSchema : commentSchema, input);
  const { notice } = await requireNotice(app, token);
  await reply(app, notice, { author: `${name} (via link)`, acknowledges: acknowledge, comment });
  return openNotice(app, token);
}

export async function exportNoticeZones(app: App, token: unknown, signal: AbortSignal): Promise<Download> {
  const { notice } = await requireNotice(app, token);
  const catalog = await currentZoneCatalog(app);
  // An adopted policy may name zones that are not here.
  const ids = contentOf(notice).zoneIds.filter((id) => catalog.has(id));
  if (ids.length === 0) throw new Refusal("not_found", "This notice is about no zone that is published here.");
  return exportGeographies(app, null, { ids }, { signal });
}

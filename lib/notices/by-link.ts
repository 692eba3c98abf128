// What a provider's contact can do with the link in a notice, and no account.
import { z } from "zod";
import { findProvider, isUnderPermit, type Provider } from "@/lib/access/permits/provider";
import { summariseToken } from "@/lib/access/tokens/list";
import { signToken } from "@/lib/access/tokens/signing";
import type { App } from "@/lib/app";
import type { NoticeRow } from "@/lib/db/rows";
import type { CitedDocument } from "@/lib/documents/cited-document";
import { noSuchFile, type OpenedFile, openFile, requireFile } from "@/lib/documents/files";
import type { Download } from "@/lib/formats/download";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import { exportGeographies } from "@/lib/geographies/export";
import { nameSchema } from "@/lib/mds/values";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { contentOf, type NoticeContent, WELCOME } from "./content";
import { type Credential, linkCredential, mayAcknowledge } from "./credential";
import { type Address, addressesOf, documentsCited, linksOf, type NoticeLinks, readLink } from "./links";
import { commentsOn, type NoticeComment } from "./read";
import { acknowledgementSchema, commentSchema, reply } from "./reply";

export interface OpenedNotice
  extends Pick<NoticeRow, "at" | "title" | "emergency" | "acknowledgedAt" | "acknowledgedBy">,
    Pick<NoticeContent, "changes" | "moreChanges"> {
  providerName: string;
  /** False where a city's admin gave the address that the link went to, and the notice goes beyond that city. */
  canAcknowledge: boolean;
  links: NoticeLinks;
  reference?: string;
  documents: CitedDocument[];
  comments: NoticeComment[];
  /** Only a welcome has this. Its token is shown until it is acknowledged. */
  welcome?: { addresses: Address[]; token: string | null };
}

const replySchema = z.object({ token: z.string(), name: nameSchema, acknowledge: z.boolean() });

interface Linked {
  notice: NoticeRow;
  provider: Provider;
  carrierId: string | undefined;
  credential: Credential;
}

async function requireNotice(app: App, token: unknown): Promise<Linked> {
  const link = typeof token === "string" ? readLink(app.config, token) : undefined;
  const notice = link && (await app.db.read.notice.findUnique({ where: { id: link.noticeId } }));
  const provider = notice && (await findProvider(app.db.read, notice.providerId));
  if (!notice || !provider) throw new Refusal("not_found", "This link does not work. Check that you have all of it.");
  if (!isUnderPermit(provider, notice, app.now())) {
    throw new Refusal("not_found", "This link no longer works, because the permit that it was sent under has ended.");
  }
  const { carrierId } = link;
  const credential = await linkCredential(app, provider, carrierId);
  if (credential) return { notice, provider, carrierId, credential };
  throw new Refusal(
    "not_found",
    "This link no longer works, because the contact, webhook or token that it came by was removed.",
  );
}

/** A link that came with another token, or to an address of lesser reach, must not be a way to get this one. */
async function tokenToShow({ db, config, now }: App, linked: Linked): Promise<string | null> {
  const { notice, provider, credential, carrierId = "" } = linked;
  if (!mayAcknowledge(credential, notice)) return null;
  const row = await db.read.token.findUnique({ where: { id: contentOf(notice).tokenId ?? "" } });
  if (!row || notice.acknowledgedAt !== null || summariseToken(row, now(), provider).status !== "active") return null;
  const isMeantForHolder = carrierId === row.id || (await db.read.delivery.count({ where: { id: carrierId } })) > 0;
  return isMeantForHolder ? signToken(config.secret, row) : null;
}

/** Records nothing, because mail scanners open every link. */
export async function openNotice(app: App, token: unknown): Promise<OpenedNotice> {
  const linked = await requireNotice(app, token);
  const { notice, provider, carrierId } = linked;
  const { at, title, emergency, acknowledgedAt, acknowledgedBy } = notice;
  const { decision, inBrief, ...content } = contentOf(notice);
  const { changes, moreChanges } = inBrief ?? content;
  const isWelcome = notice.kind === WELCOME;
  return {
    ...{ at, title, emergency, acknowledgedAt, acknowledgedBy, changes, moreChanges },
    providerName: provider.name,
    canAcknowledge: mayAcknowledge(linked.credential, notice),
    links: linksOf(app.config, notice, carrierId),
    reference: decision?.reference,
    documents: documentsCited(app.config, notice, carrierId),
    comments: (await commentsOn(app.db.read, [notice]))(notice.id),
    welcome: isWelcome
      ? { addresses: addressesOf(app.config, provider), token: await tokenToShow(app, linked) }
      : undefined,
  };
}

export async function replyByLink(app: App, input: unknown): Promise<OpenedNotice> {
  const { token, name, acknowledge } = parseOrRefuse(replySchema, input);
  const { comment } = parseOrRefuse(acknowledge ? acknowledgementSchema : commentSchema, input);
  const { notice, credential } = await requireNotice(app, token);
  await reply(app, notice, { author: `${name} (via link)`, credential, acknowledges: acknowledge, comment });
  return openNotice(app, token);
}

/** A PDF that the notice cites, for as long as its link works. */
export async function openNoticeFile(app: App, token: unknown, documentId: unknown): Promise<OpenedFile> {
  const { notice } = await requireNotice(app, token);
  if (!contentOf(notice).decision?.documents?.some(({ id }) => id === documentId)) throw noSuchFile();
  return openFile(app.db.read, await requireFile(app.db.read, documentId));
}

export async function exportNoticeZones(app: App, token: unknown, signal: AbortSignal): Promise<Download> {
  const { notice } = await requireNotice(app, token);
  const catalog = await currentZoneCatalog(app);
  // An adopted policy may name zones that are not here.
  const ids = contentOf(notice).zoneIds.filter((id) => catalog.has(id));
  if (ids.length === 0) throw new Refusal("not_found", "This notice is about no zone that is published here.");
  return exportGeographies(app, null, { ids }, { signal });
}

import { z } from "zod";
import type { Actor } from "@/lib/access/actor";
import { seal, unseal } from "@/lib/access/sealed";
import type { App } from "@/lib/app";
import type { Prisma, Tables } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { tried } from "@/lib/notices/mail-now";
import { webAddressSchema } from "@/lib/outbound/address";
import { permitHost } from "@/lib/outbound/connection";
import { badField, parseOrRefuse } from "@/lib/refusal";
import { permitManagingProviders, requireProvider } from "../provider";
import { permitComparing } from "./compare";
import { type CompareChoices, type Comparison, compareChoicesSchema, type GapTotals } from "./comparison";
import type { FeedAccess } from "./download-zones";

// Where a provider's zones are, how they are compared, and what the last comparison found.

/** With nothing secret. */
export interface ProviderFeed extends CompareChoices {
  /** Null where there is no address. The rest of an address may hold a key. */
  host: string | null;
  headerName: string | null;
  /** When the address was last tried, and why that gave no comparison. */
  triedAt: number | null;
  problem: string | null;
  comparison: Comparison | null;
}

/** As much as a list of providers shows. */
export interface ZoneStatus {
  totals: GapTotals | null;
  hasProblem: boolean;
}

const headerSchema = z.object({
  name: z
    .string()
    .trim()
    .max(100)
    .regex(/^[\w!#$%&'*+.^`|~-]+$/, "must be a header's name, such as X-API-Key"),
  value: z
    .string()
    .trim()
    .max(4000)
    .regex(/^[ -~]+$/, "must be plain letters on one line"),
});

/** An address or a header that is left out stays as it is, and null removes it. */
const inputSchema = compareChoicesSchema.extend({ url: webAddressSchema.nullish(), header: headerSchema.nullish() });

export function accessIn({ config }: App, sealed: string): FeedAccess {
  return JSON.parse(unseal(config.secret, sealed));
}

export async function readChoices(tables: Tables, providerId: string): Promise<CompareChoices> {
  const row = await tables.providerFeed.findUnique({ where: { providerId }, select: { choices: true } });
  return compareChoicesSchema.parse(JSON.parse(row?.choices ?? "{}"));
}

export async function storeFeed(
  { tx }: Write,
  providerId: string,
  data: Omit<Prisma.ProviderFeedCreateManyInput, "providerId">,
): Promise<void> {
  const { count } = await tx.providerFeed.updateMany({ where: { providerId }, data });
  if (count === 0) await tx.providerFeed.createMany({ data: { providerId, ...data } });
}

export async function readProviderFeed(app: App, actor: Actor, givenId: unknown): Promise<ProviderFeed> {
  permitComparing(actor);
  const { id: providerId } = await requireProvider(app.db.read, givenId);
  const row = await app.db.read.providerFeed.findUnique({ where: { providerId }, omit: { sealed: true, known: true } });
  const { host = null, headerName = null, triedAt = null, problem = null, comparison } = row ?? {};
  const choices = await readChoices(app.db.read, providerId);
  return { ...choices, host, headerName, triedAt, problem, comparison: JSON.parse(comparison ?? "null") };
}

export async function readZoneStatus(tables: Tables, providerId: string): Promise<ZoneStatus> {
  const row = await tables.providerFeed.findUnique({ where: { providerId }, select: { totals: true, problem: true } });
  return { totals: JSON.parse(row?.totals ?? "null"), hasProblem: Boolean(row?.problem) };
}

function changedAccess(
  app: App,
  old: { sealed: string | null; headerName: string | null } | null,
  { url, header }: z.output<typeof inputSchema>,
): FeedAccess | undefined {
  if (url === null || (!url && !old?.sealed)) {
    if (header) throw badField("url", "is required with a key");
    return undefined;
  }
  const keepsHeader = header === undefined && Boolean(old?.headerName);
  if (url && !keepsHeader) return { url, header: header ?? undefined };
  const saved = accessIn(app, old?.sealed ?? "");
  // Otherwise a key that nobody may see could be read by pointing it at a server of one's own.
  if (url && new URL(url).origin !== new URL(saved.url).origin)
    throw badField("header.value", "must be given again for an address on another server");
  return { url: url ?? saved.url, header: keepsHeader ? saved.header : (header ?? undefined) };
}

export async function saveProviderFeed(app: App, actor: Actor, givenId: unknown, given: unknown): Promise<void> {
  permitManagingProviders(actor);
  const input = parseOrRefuse(inputSchema, given);
  const { problem } = input.url ? await tried(permitHost(app.config.outbound, new URL(input.url))) : { problem: null };
  if (problem) throw badField("url", problem);
  await app.db.write(actor, async (write) => {
    const provider = await requireProvider(write.tx, givenId);
    const where = { providerId: provider.id };
    const old = await write.tx.providerFeed.findUnique({ where, select: { sealed: true, headerName: true } });
    const access = changedAccess(app, old, input);
    const [host, choices] = [access ? new URL(access.url).host : null, compareChoicesSchema.parse(input)];
    await storeFeed(write, provider.id, {
      host,
      headerName: access?.header?.name ?? null,
      sealed: access ? seal(app.config.secret, JSON.stringify(access)) : null,
      choices: JSON.stringify(choices),
      triedAt: null,
      problem: null,
    });
    write.audit("provider", "set-zones-address", provider, { host, ...choices });
  });
}

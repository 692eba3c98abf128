import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import { permitManaging, requireNotEnded, subjectOfProvider } from "@/lib/access/permits/provider";
import { seal, unseal } from "@/lib/access/sealed";
import type { App } from "@/lib/app";
import { NO_VEHICLES } from "@/lib/db/forget-vehicles";
import type { Prisma, Tables } from "@/lib/db/rows";
import { refuseStale } from "@/lib/db/stale";
import type { Write } from "@/lib/db/write";
import { tried } from "@/lib/notices/mail-now";
import { webAddressSchema } from "@/lib/outbound/address";
import { outboundFor, permitHost } from "@/lib/outbound/connection";
import { badField, parseOrRefuse, Refusal } from "@/lib/refusal";
import { readSettings } from "@/lib/settings/read";
import { readTimeZones } from "@/lib/settings/time-zones";
import { changeDetail } from "@/lib/words/changed-values";
import { formatLength, type Units } from "@/lib/words/units";
import { requireProvider } from "../provider";
import { type CompareChoices, type Comparison, compareChoicesSchema } from "./comparison";
import type { Wording } from "./comparison-words";
import type { FeedAccess } from "./download-zones";
import { readZoneStatus, type ZoneStatus } from "./status";

// Where a provider's zones are, how they are compared, and what the last comparison found.

/** With nothing secret. */
export interface FeedSettings extends CompareChoices {
  /** Null where there is no address. The rest of an address may hold a key. */
  host: string | null;
  headerName: string | null;
}

export interface ProviderFeed extends FeedSettings {
  /** When the address was last tried, and why that gave no comparison. */
  triedAt: number | null;
  problem: string | null;
  comparison: Comparison | null;
  /** Whether that comparison still stands. */
  status: ZoneStatus;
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

async function readFeedSettings(tables: Tables, providerId: string): Promise<FeedSettings> {
  const row = await tables.providerFeed.findUnique({ where: { providerId }, select: { host: true, headerName: true } });
  return { ...(await readChoices(tables, providerId)), host: row?.host ?? null, headerName: row?.headerName ?? null };
}

export async function readWording(tables: Tables): Promise<Wording> {
  return { units: (await readSettings(tables)).units, timeZone: await readTimeZones(tables) };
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
  permit(actor, "policies:read");
  const { read } = app.db;
  const provider = await requireProvider(read, givenId);
  const status = await readZoneStatus(app, actor, provider);
  if (!status) throw new Refusal("forbidden", "This comparison reaches beyond your jurisdictions.");
  const select = { triedAt: true, problem: true, comparison: true };
  const row = await read.providerFeed.findUnique({ where: { providerId: provider.id }, select });
  const { triedAt = null, problem = null } = row ?? {};
  const stored: Comparison | null = JSON.parse(row?.comparison ?? "null");
  // One that was stored after the status was read is left for the next reading, which judges it.
  const comparison = stored?.at === status.at ? stored : null;
  return { ...(await readFeedSettings(read, provider.id)), triedAt, problem, comparison, status };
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

function auditedValues({ toleranceMetres, ...settings }: FeedSettings, units: Units): object {
  return { ...settings, tolerance: formatLength(toleranceMetres, units) };
}

export async function saveProviderFeed(app: App, actor: Actor, givenId: unknown, given: unknown): Promise<void> {
  permit(actor, "settings:manage");
  permitManaging(actor, await requireProvider(app.db.read, givenId));
  const input = parseOrRefuse(inputSchema, given);
  if (input.url) {
    const { problem } = await tried(permitHost(outboundFor(app.config, "feeds"), new URL(input.url)));
    if (problem) throw badField("url", problem);
  }
  await app.db.write(actor, async (write) => {
    const provider = await requireProvider(write.tx, givenId);
    permitManaging(actor, provider);
    requireNotEnded(provider, write.now);
    const before = await readFeedSettings(write.tx, provider.id);
    refuseStale(given, before, provider.name);
    const where = { providerId: provider.id };
    const old = await write.tx.providerFeed.findUnique({ where, select: { sealed: true, headerName: true } });
    const access = changedAccess(app, old, input);
    const choices = compareChoicesSchema.parse(input);
    const shown = { host: access ? new URL(access.url).host : null, headerName: access?.header?.name ?? null };
    await storeFeed(write, provider.id, {
      ...shown,
      sealed: access ? seal(app.config.secret, JSON.stringify(access)) : null,
      choices: JSON.stringify(choices),
      triedAt: null,
      problem: null,
      ...(input.url !== undefined && { failures: 0 }),
    });
    if (input.url !== undefined) {
      // Their vehicles are read at this address too, and nothing that the old one said holds for the new.
      const data = { ...NO_VEHICLES, source: access ? "feed" : "off", notBefore: 0, ttlSeconds: 0 };
      await write.tx.vehicleFeed.updateMany({ where: { ...where, source: "feed" }, data });
    }
    const { units } = await readSettings(write.tx);
    const detail = changeDetail(auditedValues(before, units), auditedValues({ ...shown, ...choices }, units));
    write.audit("provider", "set-zones-address", subjectOfProvider(provider), { host: shown.host, ...detail });
  });
}

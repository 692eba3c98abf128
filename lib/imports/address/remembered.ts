import { z } from "zod";
import { type Actor, can, permit, reaches } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Write } from "@/lib/db/write";
import type { Zone } from "@/lib/geographies/zone";
import { webAddressSchema } from "@/lib/outbound/address";
import { type ImportChoices, type ReadChoices, type Recipe, readChoicesSchema, recipeSchema } from "../choices";
import { type KnownZone, knownZones, type Origin } from "../known-zones";
import { indexBy } from "../match";
import { withoutSecrets } from "./keys";

/** The part of an `Origin` that an import from an address adds. Someone may have edited it. */
const sourceSchema = z.object({ read: readChoicesSchema.extend({ address: webAddressSchema }), at: z.number() });
const originSchema = z.object({ file: z.string(), series: z.string(), recipe: recipeSchema, source: sourceSchema });

/** An address that zones were imported from, and how. */
export interface RememberedAddress {
  series: string;
  title: string;
  /** When it was last imported. */
  at: number;
  zoneCount: number;
  read: ReadChoices & { address: string };
  recipe: Recipe;
}

export function sourceOf(choices: ImportChoices, at: number): z.output<typeof sourceSchema> | undefined {
  const { address } = choices;
  return address ? { read: { ...readChoicesSchema.parse(choices), address: withoutSecrets(address) }, at } : undefined;
}

/** True if a zone that an import found unchanged does not yet know the address that it came from. */
export function lacksAddress({ origin }: KnownZone, { address }: ImportChoices): boolean {
  return address !== undefined && sourceSchema.safeParse(origin?.source).data?.read.address !== withoutSecrets(address);
}

/** Replaces the origin of a zone, and keeps the rest of its metadata. */
export async function replaceOrigin(write: Write, zone: KnownZone, origin: Origin): Promise<void> {
  const key = { kind: "geography", subjectId: zone.id };
  const stored = await write.tx.metadata.findUnique({ where: { kind_subjectId: key } });
  const others: unknown = JSON.parse(stored?.value ?? "{}");
  if (typeof others !== "object" || Array.isArray(others)) return;
  const value = JSON.stringify({ ...others, import: origin });
  await write.tx.metadata.upsert({ where: { kind_subjectId: key }, create: { ...key, value }, update: { value } });
  write.audit("geography", "update-metadata", zone);
}

/** The addresses that drafts and zones in force came from, the latest first. */
export async function listAddresses(app: App, actor: Actor): Promise<RememberedAddress[]> {
  permit(actor, "geographies:write");
  const origins = (await knownZones(app.db.read, actor, app.now()))
    .flatMap(({ origin }) => (origin?.source ? (originSchema.safeParse(origin).data ?? []) : []))
    .sort((a, b) => b.source.at - a.source.at);
  return [...indexBy(origins, ({ series }) => [series]).values()].flatMap(([latest, ...others]) =>
    latest
      ? {
          series: latest.series,
          title: latest.file,
          recipe: latest.recipe,
          zoneCount: 1 + others.length,
          ...latest.source,
        }
      : [],
  );
}

/** The address that one zone came from, for those who could import it again. */
export async function addressOfZone(
  app: App,
  actor: Actor,
  { id, jurisdictionKey }: Zone,
): Promise<{ series: string; address: string } | undefined> {
  if (!can(actor, "geographies:write") || !reaches(actor, jurisdictionKey)) return undefined;
  const stored = await app.db.read.metadata.findUnique({
    where: { kind_subjectId: { kind: "geography", subjectId: id } },
  });
  const origin = z.object({ import: originSchema }).safeParse(JSON.parse(stored?.value ?? "{}")).data?.import;
  return origin && { series: origin.series, address: origin.source.read.address };
}

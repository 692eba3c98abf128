import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Write } from "@/lib/db/write";
import type { SourceFile } from "@/lib/formats/types";
import { groupGaps } from "@/lib/gbfs/gap-words";
import type { Gap } from "@/lib/gbfs/gaps";
import type { JobOptions } from "@/lib/jobs/run-job";
import { listed } from "@/lib/mds/policy/phrases";
import { toMdsText } from "@/lib/mds/values";
import { mailStaff } from "@/lib/notices/mail-staff";
import { isRefusal, Refusal } from "@/lib/refusal";
import { readSettings } from "@/lib/settings/read";
import { formatArea, formatCount } from "@/lib/words/units";
import { type Provider, requireProvider } from "../provider";
import { compareZones, permitComparing } from "./compare";
import type { Comparison } from "./comparison";
import { downloadZones, type FeedAccess } from "./download-zones";
import { accessIn, readChoices, storeFeed } from "./feed";
import { findNewGaps } from "./new-gaps";

const MOST_KEPT_GAPS = 500;
const MOST_MAILED = 10;
/** One failure in the night is no news. */
const FAILURES_WORTH_TELLING = 3;
/** Shorter parts of an address, such as `en` or `gbfs`, are no keys. */
const SHORTEST_KEY = 6;

/** A server that refuses a key often repeats it, and our messages quote what could not be read. */
function withoutKeysOf({ url, header }: FeedAccess, text: string): string {
  const { password, username, searchParams } = new URL(url);
  const keys = [password, username, ...searchParams.values(), ...(header?.value.split(" ") ?? [])];
  return keys
    .filter((key) => key.length >= SHORTEST_KEY)
    .reduce((rest, key) => {
      // A quotation may be cut short in the middle of a key.
      const at = rest.indexOf(key.slice(0, SHORTEST_KEY));
      return at < 0 ? rest : `${rest.slice(0, at)}…`;
    }, text);
}

/** The largest gaps of each direction. A file that misplaces every bay would otherwise be megabytes in every page load. */
function abridged(comparison: Comparison): Comparison {
  const gaps = ["laxer", "stricter"].flatMap((wanted) =>
    comparison.gaps.filter(({ difference }) => difference === wanted).slice(0, MOST_KEPT_GAPS),
  );
  const left = comparison.gaps.length - gaps.length;
  const note = `${formatCount(left, "smaller difference")} cannot be shown. The totals include them, and zonebook compare prints them all.`;
  return left > 0 ? { ...comparison, gaps, notes: [note, ...comparison.notes] } : comparison;
}

function columnsOf(comparison: Comparison): { comparison: string; totals: string } {
  return { comparison: JSON.stringify(comparison), totals: JSON.stringify(comparison.totals) };
}

async function tellStaff(app: App, write: Write, provider: Provider, subject: string, text: string): Promise<void> {
  await mailStaff(app, write, { topic: "gaps", about: null, subject, text, path: `/admin/providers/${provider.id}` });
}

async function tellOfGaps(app: App, write: Write, provider: Provider, fresh: Gap[]): Promise<void> {
  const { units } = await readSettings(write.tx);
  const groups = groupGaps(fresh);
  const lines = groups.slice(0, MOST_MAILED).map(({ difference, description, area, policies, isFromOrder }) => {
    const names = policies.length > 0 ? ` Policy: ${listed(policies.map(({ name }) => `“${name}”`))}.` : "";
    const order = isFromOrder ? " This comes only from the order of their zones." : "";
    return `- ${description} (${difference}), on ${formatArea(area, units)}.${names}${order}`;
  });
  const text = [
    `The zones that ${provider.name} publishes differ from your rules in ${formatCount(fresh.length, "new place")}.`,
    [...lines, ...(groups.length > MOST_MAILED ? ["- And more."] : [])].join("\n"),
    "This is what they declare, and not what their vehicles do.",
  ].join("\n\n");
  write.audit("provider", "find-gaps", provider, { places: fresh.length });
  await tellStaff(app, write, provider, `The zones of ${provider.name} differ from your rules`, text);
}

type Outcome = { comparison: Comparison; problem?: undefined } | { comparison?: undefined; problem: string };

async function compareFeed(
  app: App,
  actor: Actor,
  providerId: string,
  sealed: string,
  signal?: AbortSignal,
): Promise<Outcome> {
  let access: FeedAccess | undefined;
  try {
    const saved = accessIn(app, sealed);
    access = saved;
    const files = await downloadZones(app.config, saved, signal);
    const choices = { ...(await readChoices(app.db.read, providerId)), providerId };
    const comparison = abridged(await compareZones(app, actor, files, choices, { signal }));
    const notes = comparison.notes.map((note) => withoutKeysOf(saved, note));
    return { comparison: { ...comparison, notes, source: new URL(saved.url).host } };
  } catch (error) {
    if (!isRefusal(error) || signal?.aborted) throw error;
    return { problem: toMdsText(access ? withoutKeysOf(access, error.message) : error.message) };
  }
}

/** Fetches and compares a provider's zones, and tells staff what is new. A failure is kept beside the last comparison. */
export async function checkProvider(app: App, actor: Actor, givenId: unknown, signal?: AbortSignal): Promise<void> {
  permitComparing(actor);
  const provider = await requireProvider(app.db.read, givenId);
  const [providerId, triedAt] = [provider.id, app.now()];
  const { sealed } =
    (await app.db.read.providerFeed.findUnique({ where: { providerId }, select: { sealed: true } })) ?? {};
  if (!sealed) throw new Refusal("conflict", `${provider.name} has no GBFS address yet.`);
  const { comparison, problem } = await compareFeed(app, actor, providerId, sealed, signal);

  await app.db.write(actor, async (write) => {
    const select = { known: true, failures: true };
    const row = await write.tx.providerFeed.findFirst({ where: { providerId, sealed }, select });
    // The address was changed or removed meanwhile.
    if (!row) return;
    if (!comparison) {
      await storeFeed(write, providerId, { triedAt, problem, failures: row.failures + 1 });
      if (row.failures + 1 !== FAILURES_WORTH_TELLING) return;
      const text = `${problem}\n\nIt is tried again every hour. Until it answers, their zones are not compared.`;
      return tellStaff(app, write, provider, `The zones of ${provider.name} cannot be fetched`, text);
    }
    const { fresh, known } = findNewGaps(JSON.parse(row.known), comparison);
    await storeFeed(write, providerId, {
      ...columnsOf(comparison),
      triedAt,
      problem: null,
      failures: 0,
      known: JSON.stringify(known),
    });
    if (fresh.length > 0) await tellOfGaps(app, write, provider, fresh);
  });
}

/** Compares a file that a provider sent, and keeps that as their last comparison. Whoever uploads it sees it, so nobody is told. */
export async function checkProviderFile(
  app: App,
  actor: Actor,
  givenId: unknown,
  file: SourceFile,
  options?: JobOptions,
): Promise<void> {
  permitComparing(actor);
  const { id: providerId } = await requireProvider(app.db.read, givenId);
  const choices = { ...(await readChoices(app.db.read, providerId)), providerId };
  const comparison = abridged(await compareZones(app, actor, { file }, choices, options));
  const source = toMdsText(file.name);
  await app.db.write(actor, async (write) => {
    const provider = await requireProvider(write.tx, providerId);
    await storeFeed(write, providerId, columnsOf({ ...comparison, source }));
    write.audit("provider", "compare-file", provider, { file: source });
  });
}

import { type Actor, permit } from "@/lib/access/actor";
import { hasEnded, type Provider, requireNotEnded, subjectOfProvider } from "@/lib/access/permits/provider";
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
import { formatForStaff } from "@/lib/settings/format-for-staff";
import { readSettings } from "@/lib/settings/read";
import { englishIn } from "@/lib/words/messages";
import { formatArea, formatCount } from "@/lib/words/units";
import { requireProvider } from "../provider";
import { compareZones, permitComparing } from "./compare";
import type { Comparison } from "./comparison";
import { coverageLines } from "./comparison-words";
import { downloadZones, type FeedAccess, withoutKeysOf } from "./download-zones";
import { accessIn, readChoices, readWording, storeFeed } from "./feed";
import { findNewGaps } from "./new-gaps";
import { readSummary, summaryOf, withMisses } from "./status";

const MOST_KEPT_GAPS = 500;
const MOST_MAILED = 10;
/** One failure in the night is no news. */
const FAILURES_WORTH_TELLING = 3;

/** The largest gaps of each direction. A file that misplaces every bay would otherwise be megabytes in every page load. */
function abridged(comparison: Comparison): Comparison {
  const gaps = ["laxer", "stricter"].flatMap((wanted) =>
    comparison.gaps.filter(({ difference }) => difference === wanted).slice(0, MOST_KEPT_GAPS),
  );
  const left = comparison.gaps.length - gaps.length;
  const note = `${formatCount(left, "smaller difference")} cannot be shown. The totals include them, and zonebook compare prints them all.`;
  return left > 0 ? { ...comparison, gaps, notes: [note, ...comparison.notes] } : comparison;
}

/** Gives it as it is stored, with what earlier comparisons found of the rules that this one left out. */
async function storeComparison(write: Write, providerId: string, found: Comparison): Promise<Comparison> {
  const summary = summaryOf(found, await readSummary(write.tx, providerId));
  const coverage = found.coverage && { ...found.coverage, later: withMisses(found.coverage.later, summary) };
  const comparison = { ...found, coverage };
  await storeFeed(write, providerId, { comparison: JSON.stringify(comparison), totals: JSON.stringify(summary) });
  return comparison;
}

async function tellOfFailure(app: App, write: Write, provider: Provider, problem: string): Promise<void> {
  const last = await readSummary(write.tx, provider.id);
  const since = last
    ? `They were last compared on ${await formatForStaff(write.tx, last.at)}.`
    : "They have never been compared.";
  const tried = `Tried on ${await formatForStaff(write.tx, write.now)}: ${problem}`;
  await mailStaff(app, write, {
    topic: "gaps",
    about: provider.jurisdictions,
    subject: `The zones of ${provider.name} cannot be fetched`,
    text: `${tried}\n\nIt is tried again every hour. Until it answers, their zones are not compared. ${since}`,
    path: `/admin/providers/${provider.id}`,
  });
}

async function tellOfGaps(
  app: App,
  write: Write,
  provider: Provider,
  comparison: Comparison,
  fresh: Gap[],
): Promise<void> {
  const wording = await readWording(write.tx);
  const { units } = wording;
  const words = englishIn((await readSettings(write.tx)).locale);
  const groups = groupGaps(fresh, units);
  const lines = groups.slice(0, MOST_MAILED).map(({ difference, description, area, policies, isFromOrder }) => {
    const names = policies.length > 0 ? ` Rule: ${listed(policies.map(({ name }) => `“${name}”`))}.` : "";
    const order = isFromOrder ? " This comes only from the order of their zones." : "";
    return `- ${description} (${difference}), on ${formatArea(area, units, words)}.${names}${order}`;
  });
  const paragraphs = [
    `The zones that ${provider.name} publishes differ from your rules in ${formatCount(fresh.length, "new place")}.`,
    [...lines, ...(groups.length > MOST_MAILED ? ["- And more."] : [])].join("\n"),
    coverageLines(comparison, wording, MOST_MAILED).join("\n"),
    "This is what they declare, and not what their vehicles do.",
  ];
  write.audit("provider", "find-gaps", subjectOfProvider(provider), { places: fresh.length });
  await mailStaff(app, write, {
    topic: "gaps",
    about: comparison.coverage?.reach ?? null,
    subject: `The zones of ${provider.name} differ from your rules`,
    text: paragraphs.join("\n\n"),
    path: `/admin/providers/${provider.id}`,
  });
}

type CheckResult = { comparison: Comparison } | { problem: string; listsNoZones: boolean };

async function compareFeed(
  app: App,
  actor: Actor,
  providerId: string,
  sealed: string,
  signal?: AbortSignal,
): Promise<CheckResult> {
  let access: FeedAccess | undefined;
  try {
    const saved = accessIn(app, sealed);
    access = saved;
    const files = await downloadZones(app.config, saved, signal);
    const choices = { ...(await readChoices(app.db.read, providerId)), providerId };
    const comparison = abridged(await compareZones(app, actor, files, choices, { signal }));
    const notes = comparison.notes.map((note) => withoutKeysOf(saved, note));
    return { comparison: { ...comparison, notes } };
  } catch (error) {
    if (!isRefusal(error) || signal?.aborted) throw error;
    const problem = toMdsText(access ? withoutKeysOf(access, error.message) : error.message);
    return { problem, listsNoZones: error.data?.listsNoZones === true };
  }
}

/** Whether the last comparison was of zones from the present address's host, and not of an uploaded file. */
async function hasServedZones({ tx }: Write, providerId: string): Promise<boolean> {
  const row = await tx.providerFeed.findUnique({ where: { providerId }, select: { host: true, comparison: true } });
  const last: Comparison | null = JSON.parse(row?.comparison ?? "null");
  return last !== null && last.source === row?.host;
}

async function providerToCompare(app: App, actor: Actor, givenId: unknown): Promise<Provider> {
  permit(actor, "policies:write");
  const provider = await requireProvider(app.db.read, givenId);
  permitComparing(actor, provider.jurisdictions);
  requireNotEnded(provider, app.now());
  return provider;
}

/** Fetches and compares a provider's zones, and tells staff what is new. A failure is kept beside the last comparison. */
export async function checkProvider(app: App, actor: Actor, givenId: unknown, signal?: AbortSignal): Promise<void> {
  const provider = await providerToCompare(app, actor, givenId);
  const providerId = provider.id;
  const triedAt = app.now();
  const { sealed } =
    (await app.db.read.providerFeed.findUnique({ where: { providerId }, select: { sealed: true } })) ?? {};
  if (!sealed) throw new Refusal("conflict", `${provider.name} has no GBFS address yet.`);
  const result = await compareFeed(app, actor, providerId, sealed, signal);

  await app.db.write(actor, async (write) => {
    const select = { known: true, failures: true };
    const row = await write.tx.providerFeed.findFirst({ where: { providerId, sealed }, select });
    // The address was changed or removed meanwhile, or the permit ended.
    if (!row || hasEnded(await requireProvider(write.tx, providerId), write.now)) return;
    if ("problem" in result) {
      const { problem, listsNoZones } = result;
      // An address that was given for its vehicles may never have had zones, and that is no failure.
      const isFailure = !listsNoZones || (await hasServedZones(write, providerId));
      const failures = isFailure ? row.failures + 1 : 0;
      await storeFeed(write, providerId, { triedAt, problem, failures });
      if (failures === FAILURES_WORTH_TELLING) await tellOfFailure(app, write, provider, problem);
      return;
    }
    const { comparison } = result;
    const { fresh, known } = findNewGaps(JSON.parse(row.known), comparison);
    const stored = await storeComparison(write, providerId, comparison);
    await storeFeed(write, providerId, { triedAt, problem: null, failures: 0, known: JSON.stringify(known) });
    if (fresh.length > 0) await tellOfGaps(app, write, provider, stored, fresh);
  });
}

/**
 * Compares a file that a provider sent, or an archive of their zones and stations, and keeps that as their last comparison.
 * Whoever uploads it sees it, so nobody is told.
 */
export async function checkProviderFile(
  app: App,
  actor: Actor,
  givenId: unknown,
  file: SourceFile,
  options?: JobOptions,
): Promise<void> {
  const { id: providerId } = await providerToCompare(app, actor, givenId);
  const choices = { ...(await readChoices(app.db.read, providerId)), providerId };
  const comparison = abridged(await compareZones(app, actor, { file }, choices, options));
  await app.db.write(actor, async (write) => {
    const provider = await requireProvider(write.tx, providerId);
    requireNotEnded(provider, write.now);
    await storeComparison(write, provider.id, comparison);
    write.audit("provider", "compare-file", subjectOfProvider(provider), { file: comparison.source });
  });
}

import { type Actor, can, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Finding } from "@/lib/geometry/types";
import { notFound, parseId } from "@/lib/lifecycle/guards";
import { jurisdictionParameter } from "@/lib/lifecycle/jurisdiction-parameter";
import { describeFinding } from "@/lib/lifecycle/publishable";
import { stageFilterOf } from "@/lib/lifecycle/stage-filter";
import { mediaTypeOf } from "@/lib/mds/negotiate";
import { policiesEnvelope } from "@/lib/mds/policy/envelope";
import { omissionsOf, toVersion } from "@/lib/mds/policy/older-versions";
import type { PolicyDraft } from "@/lib/mds/policy/schema";
import { CURRENT_VERSION, RELEASES, type Version } from "@/lib/mds/versions";
import { currentPolicyCatalog, isAuthor } from "./catalog";
import { checkDraft } from "./check-draft";
import { type CheckedPolicy, draftsInReach } from "./draft";
import type { SavedDraft } from "./draft-input";
import { readNamedSets } from "./sets";

type Answer = Omit<ReturnType<typeof policiesEnvelope>, "ids">;

/** With its code, which a program can look for. */
function describeWarning(finding: Finding): string {
  return `${describeFinding(finding)} (${finding.code})`;
}

/** One policy with `version` beside its fields. In 2.0 where the version asked for cannot carry it. */
function authored(version: Version, policy: PolicyDraft, jurisdiction: string | null, remarks: string[]): Answer {
  const carried = toVersion(policy, version).policy;
  const omissions = omissionsOf(policy).map(
    ({ reason }) => `rules: ${reason}, so that version's feed leaves this policy out`,
  );
  const warnings = [...remarks, ...omissions];
  return {
    body: {
      version: RELEASES[carried ? version : CURRENT_VERSION],
      ...(carried ?? policy),
      ...(jurisdiction !== null && { jurisdiction }),
      ...(warnings.length > 0 && { warnings }),
    },
    headers: carried ? {} : { "Content-Type": mediaTypeOf(CURRENT_VERSION) },
  };
}

/** With what was changed in reading it, and the warnings that the form would show. */
export async function savedAsMds(app: App, actor: Actor, version: Version, draft: SavedDraft): Promise<Answer> {
  const { policy, dates, datesId, jurisdictionKey, notes } = draft;
  const findings = await checkDraft(app, actor, {
    ...policy,
    dates,
    named_dates: datesId,
    jurisdiction: jurisdictionKey,
  });
  return authored(version, policy, jurisdictionKey, [...notes, ...findings.map(describeWarning)]);
}

/** `remarks` are what else its author should know. */
export function publishedAsMds(
  version: Version,
  { draft, policy, isPrivate, findings }: CheckedPolicy,
  remarks: string[],
): Answer {
  const dated = (date: number): string => `${date} (${new Date(date).toISOString()})`;
  const { start_date, end_date } = policy;
  // Their days, and not the draft's own dates, say when its first record starts and ends.
  const takesOtherDates = Boolean(draft.datesId || draft.allDates);
  const moved =
    takesOtherDates || start_date === draft.policy.start_date
      ? []
      : [`start_date: was moved to ${dated(start_date)}, 20 minutes after publication`];
  const isCut =
    !takesOtherDates && draft.policy.rules.length > 0 && end_date !== undefined && end_date !== draft.policy.end_date;
  const cut = isCut
    ? [`end_date: was set to ${dated(end_date)}, when a change that was already planned takes effect`]
    : [];
  const flagged = isPrivate ? { ...policy, private: true } : policy;
  return authored(version, flagged, draft.jurisdictionKey, [
    ...moved,
    ...cut,
    ...findings.map(describeWarning),
    ...remarks,
  ]);
}

/** The drafts that a read asks for. Undefined where it is about published policies, and so is the feed's to answer. */
export async function readDraftsAsMds(
  app: App,
  actor: Actor,
  version: Version,
  query: URLSearchParams,
  pathId?: string,
): Promise<Answer | undefined> {
  if (!isAuthor(actor)) return undefined;
  const stage = stageFilterOf(query);
  const given = pathId ?? query.get("policy_id") ?? query.get("id");
  const id = given === null ? undefined : parseId("policy", given);
  if (stage === "unpublished") permit(actor, "policies:read");
  else if (stage || !id || !can(actor, "policies:read") || (await currentPolicyCatalog(app)).has(id)) return undefined;
  const filter = await jurisdictionParameter(app, query);
  const drafts = (await draftsInReach(app.db.read, actor)).filter((draft) =>
    id ? draft.id === id : !filter || draft.jurisdictionKey === filter.key,
  );
  if (id && drafts.length === 0) throw notFound("policy", id);
  const { createdAt } = await app.cache.watch.current();
  const lastUpdated = drafts.reduce((latest, draft) => Math.max(latest, draft.updatedAt), createdAt);
  const { expand } = await readNamedSets(
    app,
    drafts.flatMap(({ policy }) => policy.rules),
  );
  const policies = drafts
    .map(({ policy }) => ({ ...policy, rules: expand(policy.rules) }))
    .sort((one, other) => (one.start_date ?? 0) - (other.start_date ?? 0));
  return policiesEnvelope(version, lastUpdated, policies);
}

import { noSuchJurisdiction, parseJurisdictionId } from "@/lib/jurisdictions/append-revision";
import { revisionsOf, standingAt } from "@/lib/jurisdictions/revision";
import { currentRevisions, revisionClock } from "@/lib/jurisdictions/state";
import { jurisdictionEnvelope } from "@/lib/mds/jurisdiction";
import { timestampParameter } from "@/lib/mds/parameters";
import { filterKey, jurisdictionParameter } from "./jurisdiction-filter";
import { latestOf, ledgerTimes } from "./ledger-times";
import type { Feed, FeedContext, FeedPlan } from "./types";

async function plan({ app, version, query, id: givenId }: FeedContext): Promise<FeedPlan> {
  const id = givenId === undefined ? undefined : parseJurisdictionId(givenId);
  const effective = timestampParameter(query, "effective");
  const filter = await jurisdictionParameter(app, query);
  const read = async () => {
    const revisions = await currentRevisions(app);
    if (id) return revisionsOf(revisions, id);
    return filter ? revisions.filter(({ body }) => body.agency_key === filter.key) : revisions;
  };
  const at = effective ?? (await revisionClock(app));
  // Every instant between two revisions gives the same body, so the earlier revision's time stands for them all.
  const times = (await read()).map(({ body }) => body.timestamp).filter((time) => time <= at);
  const since = latestOf(times);
  return {
    key: `jurisdictions ${version} ${id} ${effective === undefined} ${since} ${filterKey(filter)}`,
    topics: ["jurisdictions"],
    minor: id !== undefined || effective !== undefined,
    async build() {
      const writeTimes = await ledgerTimes(app, "jurisdiction", id);
      const standing = standingAt(await read(), since);
      const content = id ? standing[0] : standing;
      if (!content) throw noSuchJurisdiction(id ?? "");
      const body = jurisdictionEnvelope(version, latestOf(writeTimes), content);
      // A revision dated ahead changes the current list by the clock alone.
      return { texts: [JSON.stringify(body)], changeTimes: effective ? writeTimes : [...writeTimes, ...times] };
    },
  };
}

export const JURISDICTION_FEEDS: Feed[] = [{ path: /^\/[jJ]urisdictions(?:\.json|\/([^/]+))?$/, plan }];

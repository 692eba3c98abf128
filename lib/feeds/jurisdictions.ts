import type { FeedPlan } from "@/lib/cache/plan";
import { noSuchJurisdiction, parseJurisdictionId } from "@/lib/jurisdictions/check-revision";
import { currentRevisions } from "@/lib/jurisdictions/state";
import { jurisdictionParameter } from "@/lib/lifecycle/jurisdiction-parameter";
import { jurisdictionEnvelope } from "@/lib/mds/jurisdiction";
import { timestampParameter } from "@/lib/mds/parameters";
import { jurisdictionsAsOf } from "@/lib/timeline/revisions";
import { lastUpdatedOf, latestOf, ledgerTimes } from "./change-times";
import { filterKey } from "./jurisdiction-filter";
import { presentOf } from "./map-date";
import type { Feed, FeedContext } from "./types";

async function plan({ app, head, version, query, id: givenId }: FeedContext): Promise<FeedPlan> {
  const id = givenId === undefined ? undefined : parseJurisdictionId(givenId);
  const effective = timestampParameter(query, "effective");
  const filter = await jurisdictionParameter(app, query);
  const revisions = (await currentRevisions(app)).filter(({ body }) =>
    id ? body.jurisdiction_id === id : !filter || body.agency_key === filter.key,
  );
  const at = effective ?? presentOf({ app, head });
  // Every instant between two revisions gives the same body, so the earlier revision's time stands for them all.
  const times = revisions.map(({ body }) => body.timestamp).filter((time) => time <= at);
  const since = latestOf(times);
  return {
    key: `jurisdictions ${version} ${id} ${effective === undefined} ${since} ${filterKey(filter)}`,
    topics: ["jurisdictions"],
    minor: id !== undefined || effective !== undefined,
    async build() {
      const writeTimes = await ledgerTimes(
        { app, head },
        { kind: "jurisdiction", subjectId: id ?? (filter && { in: [...filter.ids] }) },
      );
      const inForce = jurisdictionsAsOf(revisions, since);
      const content = id ? inForce[0] : inForce;
      if (!content) throw noSuchJurisdiction(id ?? "");
      const body = jurisdictionEnvelope(version, await lastUpdatedOf({ app, head }, writeTimes), content);
      const isWhole = !id && !filter && times.length === revisions.length;
      // A revision dated ahead changes the current list by the clock alone.
      const changeTimes = effective ? writeTimes : [...writeTimes, ...times];
      return { texts: [JSON.stringify(body)], changeTimes, holds: isWhole ? { kind: "jurisdiction" } : undefined };
    },
  };
}

export const JURISDICTION_FEEDS: Feed[] = [{ path: /^\/[jJ]urisdictions(?:\.json|\/([^/]+))?$/, plan }];

import type { App } from "@/lib/app";
import type { FeedPlan } from "@/lib/cache/plan";
import { zoneOf } from "@/lib/geographies/catalog";
import type { Zone } from "@/lib/geographies/zone";
import { fieldsOf, lightRows, shapeTexts } from "@/lib/lifecycle/geography-columns";
import { notFound, parseId } from "@/lib/lifecycle/guards";
import { jurisdictionParameter } from "@/lib/lifecycle/jurisdiction-parameter";
import { stageFilterOf } from "@/lib/lifecycle/stage-filter";
import { geographyText } from "@/lib/mds/geography";
import { booleanParameter } from "@/lib/mds/parameters";
import { isBefore, listHeader, RELEASES, type Version } from "@/lib/mds/versions";
import { Refusal } from "@/lib/refusal";
import { latestOf, ledgerTimes } from "./change-times";
import { selectZones } from "./geography-selection";
import { filterKey } from "./jurisdiction-filter";
import type { Feed, FeedContext } from "./types";
import { inPages } from "./zone-pages";

/** The text before and after the geographies in a body. */
type Envelope = (version: Version, lastUpdated: number) => [opening: string, closing: string];

const opened = (header: object): string => JSON.stringify(header).slice(0, -1);

const ENVELOPES = {
  list: (version, time) => [`${opened(listHeader(version, time))},"geographies":[`, "]}"],
  single: (version) => [`${opened({ version: RELEASES[version] })},"geography":`, "}"],
  // Before 2.0 the Policy API had a geographies endpoint of its own.
  policy: (version, time) => [`${opened(listHeader(version, time))},"data":{"geographies":[`, "]}}"],
} satisfies Record<string, Envelope>;

type EnvelopeName = keyof typeof ENVELOPES;

async function* bodyOf(
  app: App,
  [opening, closing]: ReturnType<Envelope>,
  version: Version,
  zones: Zone[],
  summary: boolean,
  shapeIdOf = (zone: Zone): string => zone.id,
): AsyncGenerator<string> {
  yield opening;
  let separator = "";
  for await (const page of inPages(zones)) {
    const shapes = summary ? undefined : await shapeTexts(app.db.read, page.map(shapeIdOf));
    const items = page.map((zone) =>
      geographyText(
        version,
        fieldsOf({ ...zone, prevIds: JSON.stringify(zone.prevIds) }),
        shapes?.get(shapeIdOf(zone)),
      ),
    );
    yield separator + items.join(",");
    separator = ",";
  }
  yield closing;
}

/** A list of zones, some of which are only planned and have their shape stored under another id. */
export function plannedZonesText(
  { app, version }: FeedContext,
  lastUpdated: number,
  zones: Zone[],
  shapeIdOf: (zone: Zone) => string,
): AsyncGenerator<string> {
  return bodyOf(app, ENVELOPES.list(version, lastUpdated), version, zones, false, shapeIdOf);
}

async function planList({ app, head, version, query }: FeedContext, envelope: EnvelopeName): Promise<FeedPlan> {
  if (stageFilterOf(query) === "unpublished") {
    throw new Refusal("unauthorized", "Drafts are read at /geographies, with the scope geographies:read:unpublished.");
  }
  const summary = booleanParameter(query, "summary");
  const activeOnly = booleanParameter(query, "active_only");
  const timeOnly = booleanParameter(query, "last_updated");
  const jurisdiction = await jurisdictionParameter(app, query);
  return {
    key: `geographies ${envelope} ${version} ${summary} ${activeOnly} ${timeOnly} ${filterKey(jurisdiction)}`,
    topics: jurisdiction ? ["geographies", "jurisdictions"] : ["geographies"],
    minor: timeOnly,
    async build(now) {
      const { zones, lastUpdated, ...timing } = await selectZones({ app, head }, now, { activeOnly, jurisdiction });
      if (timeOnly)
        return { texts: [JSON.stringify({ version: RELEASES[version], last_updated: lastUpdated })], ...timing };
      const ids = jurisdiction && zones.map(({ id }) => id);
      const texts = bodyOf(app, ENVELOPES[envelope](version, lastUpdated), version, zones, summary);
      return { texts, holds: summary ? undefined : { kind: "geography", ids }, ...timing };
    },
  };
}

function planOne({ app, head, version, query }: FeedContext, givenId: unknown, envelope: EnvelopeName): FeedPlan {
  const id = parseId("geography", givenId);
  const summary = booleanParameter(query, "summary");
  return {
    key: `geography ${envelope} ${version} ${summary} ${id}`,
    topics: ["geographies"],
    minor: true,
    async build(now) {
      const changeTimes = await ledgerTimes({ app, head }, { kind: "geography", subjectId: id });
      // Not from the catalog, which a large city takes a while to load again after each publication.
      const [row] = await lightRows(app.db.read, [id]);
      if (row?.stage !== "published") throw notFound("geography", id);
      const zone = zoneOf(row, now);
      return {
        texts: bodyOf(app, ENVELOPES[envelope](version, latestOf(changeTimes)), version, [zone], summary),
        holds: summary ? undefined : { kind: "geography", ids: [id] },
        changeTimes,
      };
    },
  };
}

export const GEOGRAPHY_FEEDS: Feed[] = [
  { path: /^\/geographies(?:\.json)?$/, plan: (context) => planList(context, "list") },
  { path: /^\/geographies\/(?!meta$)([^/]+)$/, plan: (context) => planOne(context, context.id, "single") },
  {
    path: /^\/policy\/geographies(?:\/([^/]+))?$/,
    defaultVersion: () => "0.4",
    plan(context) {
      const id = context.id ?? context.query.get("id");
      const isModern = !isBefore(context.version, "2.0");
      return id === null
        ? planList(context, isModern ? "list" : "policy")
        : planOne(context, id, isModern ? "single" : "policy");
    },
  },
];

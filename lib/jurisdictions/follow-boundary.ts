import { can, reaches } from "@/lib/access/actor";
import type { Dependent, DependentKind, GeographyChange } from "@/lib/geographies/dependents";
import { type Jurisdiction, jurisdictionName } from "@/lib/mds/jurisdiction";
import { appendRevision, requireHistory } from "./append-revision";
import { jurisdictionsAt } from "./state";

function changeOf(jurisdiction: Jurisdiction, changes: GeographyChange[]): GeographyChange | undefined {
  return changes.find((change) => change.id === jurisdiction.geography_id);
}

function outcomeOf({ successorIds }: GeographyChange, mayChange: boolean): Pick<Dependent, "effect" | "canFollow"> {
  if (!mayChange) {
    return { effect: "It has this zone as its boundary, and only its own admins can change that.", canFollow: false };
  }
  if (successorIds.length > 1) {
    return { effect: "A jurisdiction has one boundary. Choose among the parts on its own page.", canFollow: false };
  }
  const effect = successorIds[0]
    ? "Its boundary moves to the new version when that takes effect."
    : "It has no boundary from the day this zone retires.";
  return { effect, canFollow: true };
}

/** Jurisdictions whose boundary is being superseded or retired. */
export const JURISDICTION_DEPENDENTS: DependentKind = {
  async find(tables, actor, changes) {
    return (await jurisdictionsAt(tables)).flatMap((jurisdiction) => {
      const change = changeOf(jurisdiction, changes);
      if (!change) return [];
      const mayChange = can(actor, "jurisdictions:write") && reaches(actor, jurisdiction.agency_key);
      return {
        kind: "jurisdiction",
        id: jurisdiction.jurisdiction_id,
        name: jurisdictionName(jurisdiction),
        geographyIds: [change.id],
        ...outcomeOf(change, mayChange),
      };
    });
  },
  async follow(write, actor, id, changes) {
    const { history, last } = await requireHistory(write, actor, id);
    const change = changeOf(last.body, changes);
    if (!change) return;
    const timestamp = Math.max(change.at, last.body.timestamp + 1);
    await appendRevision(write, "update", history, { ...last.body, geography_id: change.successorIds[0], timestamp });
  },
};

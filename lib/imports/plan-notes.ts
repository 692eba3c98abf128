import { type Actor, reaches } from "@/lib/access/actor";
import type { Note } from "@/lib/formats/types";
import { idsOf } from "@/lib/group-by";
import { formatCount } from "@/lib/words/units";
import type { Pairs } from "./match";
import type { ImportPlan } from "./plan";
import type { Incoming } from "./prepare";
import { zonesOf } from "./sources/features";
import { folded } from "./sources/likeness";

type Plan = Omit<ImportPlan, "fingerprint" | "notes">;

/** What a plan says beside the notes on its file. `repeats` are the rows that it leaves out as doubles. */
export function notesOn(actor: Actor, plan: Plan, pairs: Pairs, repeats: Incoming[]): Note[] {
  const messages = [
    onNewSource(plan),
    onJoined(plan),
    onRivalDrafts(actor, plan),
    onNamesakeDrafts(actor, plan),
    onOutOfReach(actor, pairs),
    onRepeats(repeats),
    onLostCapacity(plan),
  ];
  return messages.flatMap((message) => (message ? { kind: "warning", message } : []));
}

function onNewSource({ isEdition, source, holdings, steps }: Plan): string | undefined {
  const isAllNew = steps.every(({ twin, replaces }) => !twin && replaces.length === 0);
  if (!isEdition || source || holdings.sources.length === 0 || !isAllNew) return undefined;
  return "This file is like no earlier import, so it replaces nothing and nothing is gone. If it is an edition of one, choose that source (--source).";
}

function onJoined({ joined, sourceName }: Plan): string | undefined {
  if (joined.length === 0) return undefined;
  const names = joined.map(({ name }) => `“${name}”`).join(", ");
  return `This file also holds the zones that came from ${names}. From now on they belong to “${sourceName}”, and those that it lacks are gone.`;
}

function onRivalDrafts(actor: Actor, { holdings, steps, gone, discarded }: Plan): string | undefined {
  const ours = new Set([...idsOf(steps), ...idsOf(discarded)]);
  const touched = new Set(idsOf([...steps.flatMap(({ replaces }) => replaces), ...gone]));
  const rivals = [...holdings.zones.values()].filter(
    ({ id, stage, prevIds, jurisdictionKey }) =>
      stage !== "published" &&
      !ours.has(id) &&
      reaches(actor, jurisdictionKey) &&
      prevIds.some((earlier) => touched.has(earlier)),
  );
  if (rivals.length === 0) return undefined;
  return `${formatCount(rivals.length, "other draft waits", "other drafts wait")} to replace zones that this changes, such as “${rivals[0]?.name}”. Publish or delete those first.`;
}

/** A correction that moves every zone, as that of a coordinate system does, is not known by itself. */
function onNamesakeDrafts(actor: Actor, { isEdition, holdings, steps }: Plan): string | undefined {
  if (isEdition) return undefined;
  const ours = new Set(idsOf(steps));
  const imported = [...holdings.zones.values()].filter(
    ({ id, stage, jurisdictionKey }) =>
      stage !== "published" && holdings.links.has(id) && !ours.has(id) && reaches(actor, jurisdictionKey),
  );
  const names = new Set(imported.map(({ name }) => folded(name)));
  const count = steps.filter(
    ({ twin, corrects, fields }) => !twin && !corrects && names.has(folded(fields.name)),
  ).length;
  if (count === 0) return undefined;
  return `An earlier import left drafts with ${count} of these names. To correct those and not add more, import this as a new edition (--update).`;
}

function onOutOfReach(actor: Actor, pairs: Pairs): string | undefined {
  const foreign = [...pairs.values()].filter((feature) =>
    zonesOf(feature).some(({ jurisdictionKey }) => !reaches(actor, jurisdictionKey)),
  );
  if (foreign.length === 0) return undefined;
  return `${formatCount(foreign.length, "zone is", "zones are")} outside your jurisdictions now, and left as before.`;
}

function onRepeats(repeats: Incoming[]): string | undefined {
  if (repeats.length === 0) return undefined;
  return `${formatCount(repeats.length, "feature repeats", "features repeat")} another exactly, such as “${repeats[0]?.name}”. No second zone is made.`;
}

function onLostCapacity({ isEdition, source, choices, steps }: Plan): string | undefined {
  const field = source?.recipe.capacityField;
  if (!isEdition || !field || choices.capacityField || steps.every(({ twin }) => twin)) return undefined;
  return `The last edition took capacities from “${field}”. This one has no such column chosen (--capacity-field), so its new and changed zones have none.`;
}

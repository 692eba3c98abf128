import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { keyOf } from "@/lib/changes/change";
import type { Write } from "@/lib/db/write";
import { originalId } from "@/lib/timeline/zone-graph";
import { withoutSecrets } from "../address/keys";
import { readChoicesSchema, recipeSchema } from "../choices";
import type { ImportPlan } from "../plan";
import { endOf } from "./features";
import type { Link } from "./links";

interface Outcome {
  differs: boolean;
  /** The proposal in which its changes wait, and the one that published them. */
  proposalId?: string;
  decisionId?: string;
  rules?: string;
}

export function learnsAddress({ source, choices: { address } }: ImportPlan): boolean {
  return address !== undefined && source?.address !== withoutSecrets(address);
}

/** The links that are new, or in which the source now says something else. */
export function linksToStore({ steps, goneFeatures, sourceId, holdings }: ImportPlan): Link[] {
  const found = steps.flatMap(({ id, featureId, twin, incoming, fields }): Link | [] => {
    if (featureId === undefined) return [];
    const zoneId = twin ? originalId(twin) : id;
    const name = incoming.isUnnamed ? (twin ?? fields).name : incoming.name;
    const { attributes, stored } = incoming;
    return {
      zoneId,
      sourceId,
      featureId,
      name,
      shapeHash: stored.shapeHash,
      attributes,
      isGone: false,
      plannedEnd: null,
    };
  });
  const gone = goneFeatures.flatMap((feature) =>
    feature.links.map((link) =>
      link.isGone ? link : { ...link, isGone: true, plannedEnd: endOf(holdings.graph, feature) },
    ),
  );
  const textOf = ({ sourceId, featureId, name, shapeHash, attributes, isGone }: Link): string =>
    JSON.stringify([sourceId, featureId, name, shapeHash, attributes, isGone]);
  return [...new Map([...gone, ...found].map((link) => [link.zoneId, link])).values()].filter((link) => {
    const stored = holdings.links.get(link.zoneId);
    return !stored || textOf(stored) !== textOf(link);
  });
}

/** Stores the source that a plan begins, or what its new edition changes in it. */
export async function saveSource(write: Write, plan: ImportPlan, outcome: Outcome): Promise<void> {
  const { source, sourceId: id, sourceName: name, choices, edition, destination, isEdition } = plan;
  const { differs, proposalId, decisionId, rules } = outcome;
  const { address: given, jurisdiction: _, ...read } = readChoicesSchema.parse(choices);
  const recipe = { ...recipeSchema.parse(choices), matchField: choices.matchField || undefined };
  // A file that is dropped in once says nothing of how the source's address is read.
  const isStandIn = given === undefined && Boolean(source?.address);
  const jurisdictionKey = choices.jurisdiction ?? source?.jurisdictionKey ?? null;
  const staysWaiting = destination.earlier !== undefined && !(isEdition && (proposalId ?? decisionId));
  const columns = {
    jurisdictionKey,
    address: given && withoutSecrets(given),
    choices: JSON.stringify({ recipe, read: isStandIn ? source?.read : read }),
    rules,
    revision: (source?.revision ?? 0) + 1,
    readAt: write.now,
    zoneCount: source && plan.isPartial ? source.zoneCount : edition.incoming.length,
    fingerprint: plan.fingerprint,
    marks: JSON.stringify(edition.marks ?? []),
    ...(!staysWaiting && {
      proposalId: proposalId ?? decisionId,
      ownsProposal: proposalId ? destination.isOwn : false,
    }),
    ...(isEdition && { removalKeys: JSON.stringify(plan.removals.map(keyOf)), warning: plan.warning ?? null }),
  };
  if (source) await write.tx.source.updateMany({ where: { id }, data: columns });
  else await write.tx.source.createMany({ data: { ...columns, id, name, createdAt: write.now } });
  // After an edition that a person took, the watch's summary is out of date.
  if (differs && !choices.onlyIfChanged)
    await write.tx.sourceWatch.updateMany({ where: { sourceId: id }, data: { summary: null } });
  if (!differs && !learnsAddress(plan)) return;
  const detail = { file: edition.title, zones: edition.incoming.length, gone: plan.gone.length || undefined };
  write.audit("source", "import", { id, name, jurisdictionKey }, { ...detail, address: columns.address });
}

/** Someone has read the source from its address, if only to look, so what made its watch fail may be mended. */
export async function retryFailedWatch(app: App, actor: Actor, { sourceId, choices }: ImportPlan): Promise<void> {
  if (choices.address === undefined || choices.onlyIfChanged) return;
  const where = { sourceId, problem: { not: null } };
  if ((await app.db.read.sourceWatch.count({ where })) === 0) return;
  await app.db.write(actor, ({ tx, now }) => tx.sourceWatch.updateMany({ where, data: { dueAt: now } }));
}

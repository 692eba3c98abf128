import type { Caution } from "@/lib/timeline/cautions";
import type { Consequence } from "@/lib/timeline/consequences";
import type { Plan } from "@/lib/timeline/wishes";
import type { Snapshot } from "./planning";
import { wideBans } from "./wide-ban";

const MOST_CONSEQUENCES = 200;

/** What a confirmation shows of a plan. */
export interface Outcome {
  /** The time at which it was worked out. */
  now: number;
  consequences: Consequence[];
  /** How many more there are than are listed. */
  moreConsequences: number;
  cautions: Caution[];
}

/** `unsaved` has the shapes of the plan's zones that are not stored yet. */
export async function outcomeOf(
  snapshot: Snapshot,
  plan: Plan,
  unsaved?: [id: string, shape: string][],
): Promise<Outcome> {
  const { now } = snapshot;
  const { consequences } = plan;
  const cautions = [...(await wideBans(snapshot, plan, unsaved)), ...plan.cautions];
  // A thousand new zones say less than one rule that changes with them.
  const isNewZone = ({ kind, before }: Consequence): boolean => kind === "geography" && before.length === 0;
  const telling = consequences.toSorted((one, other) => Number(isNewZone(one)) - Number(isNewZone(other)));
  const moreConsequences = Math.max(0, telling.length - MOST_CONSEQUENCES);
  return { now, consequences: telling.slice(0, MOST_CONSEQUENCES), moreConsequences, cautions };
}

/** What the MDS API says of a plan: the new ids, and sentences. */
export interface PlanAnswer {
  published: { geographies: string[]; policies: string[] };
  consequences: string[];
}

export function answerOf({ publications, consequences, cautions }: Plan): PlanAnswer {
  return {
    published: {
      geographies: [...publications.draftZones, ...publications.zoneCopies].map(({ id }) => id),
      policies: publications.policies.map(({ policy_id }) => policy_id),
    },
    consequences: [...consequences.flatMap(({ sentences }) => sentences), ...cautions.map(({ message }) => message)],
  };
}

import type { Preview } from "@/lib/changes/preview";
import type { Plan } from "@/lib/timeline/wishes";

/** What the earlier routes' previews call the `outcome`. */
export interface PlanSummary extends Pick<Preview, "now" | "consequences" | "moreConsequences"> {
  cautions: { code: string; message: string }[];
}

export function summaryOf({ now, consequences, moreConsequences, cautions }: Preview): PlanSummary {
  const ofWhole = cautions.filter(({ subjects }) => subjects.length === 0);
  return { now, consequences, moreConsequences, cautions: ofWhole.map(({ code, message }) => ({ code, message })) };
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

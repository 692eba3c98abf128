import { z } from "zod";
import { permit } from "@/lib/access/actor";
import { changeThroughApi } from "@/lib/adapters/change-dates";
import { parseId } from "@/lib/lifecycle/guards";
import { KINDS, type Kind } from "@/lib/lifecycle/kinds";
import { booleanParameter } from "@/lib/mds/parameters";
import { timestampSchema } from "@/lib/mds/values";
import { RELEASES } from "@/lib/mds/versions";
import { badField, parseOrRefuse } from "@/lib/refusal";
import type { MdsHandler } from "./mds-route";

const DATE_FIELDS = { policy: ["start_date", "end_date"], geography: ["effective_date", "retire_date"] } as const;

function datesOf(kind: Kind, body: unknown): { start?: number; end?: number | null } {
  const [startField, endField] = DATE_FIELDS[kind];
  const schema = z.object({ [startField]: timestampSchema.optional(), [endField]: timestampSchema.nullish() });
  const { [startField]: start, [endField]: end } = parseOrRefuse(schema, body);
  if (start === undefined && end === undefined) throw badField(startField, "is required");
  return { start: start ?? undefined, end };
}

/** The handler of `/{policies,geographies}/{id}/{cancel,reschedule}`. */
export function planRoute(kind: Kind, action: "cancel" | "reschedule"): { POST: MdsHandler } {
  return {
    async POST({ app, bearer, params, query, body, version }) {
      const actor = await bearer();
      permit(actor, KINDS[kind].publish);
      const subject = { kind, id: parseId(kind, params.id) };
      const wish =
        action === "cancel" ? { ...subject, action } : { ...subject, action, ...datesOf(kind, await body()) };
      const answer = await changeThroughApi(app, actor, wish, booleanParameter(query, "dry_run"));
      return { body: { version: RELEASES[version], ...answer } };
    },
  };
}

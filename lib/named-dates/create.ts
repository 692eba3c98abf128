import { randomUUID } from "node:crypto";
import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import { soleKey } from "@/lib/access/reach";
import type { App } from "@/lib/app";
import { permitJurisdiction } from "@/lib/lifecycle/draft-columns";
import { nameSchema } from "@/lib/mds/values";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { daysOf, type NamedDates, sizeFault } from "@/lib/timeline/named-dates";
import { DAY_LIST_FIELDS } from "./schema";
import { daysColumn, requireFreeName } from "./store";

const inputSchema = z.object({ name: nameSchema, jurisdiction: nameSchema.nullish(), ...DAY_LIST_FIELDS });

/** No rule names them yet, so this publishes nothing. Later changes to their days go through the gate. */
export async function createNamedDates(app: App, actor: Actor, input: unknown): Promise<NamedDates> {
  permit(actor, "policies:write");
  const { jurisdiction: jurisdictionKey = soleKey(actor.jurisdictions), ...fields } = parseOrRefuse(inputSchema, input);
  const dates: NamedDates = { id: randomUUID(), jurisdictionKey, ...fields };
  const fault = sizeFault(dates);
  if (fault) throw new Refusal("bad_param", fault);
  return app.db.write(actor, async (write) => {
    const { id, name } = dates;
    await permitJurisdiction(write, actor, jurisdictionKey);
    await requireFreeName(write, dates);
    await write.tx.namedDates.createMany({
      data: { id, name, jurisdictionKey, days: daysColumn(dates), createdAt: write.now },
    });
    write.audit("dates", "create", dates, { days: daysOf(dates).length });
    return dates;
  });
}

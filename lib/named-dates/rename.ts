import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { refuseStale } from "@/lib/db/stale";
import { nameSchema } from "@/lib/mds/values";
import { parseOrRefuse } from "@/lib/refusal";
import { changeDetail } from "@/lib/words/changed-values";
import { requireFreeName, requireNamedDates } from "./store";

/** Published policies go on calling them what they were called when they were published. */
export async function renameNamedDates(app: App, actor: Actor, id: unknown, input: unknown): Promise<void> {
  permit(actor, "policies:write");
  const { name } = parseOrRefuse(z.object({ name: nameSchema }), input);
  await app.db.write(actor, async (write) => {
    const dates = await requireNamedDates(write.tx, actor, id);
    refuseStale(input, { name: dates.name }, dates.name);
    await requireFreeName(write, { ...dates, name });
    await write.tx.namedDates.updateMany({ where: { id: dates.id }, data: { name } });
    write.audit("dates", "update", { ...dates, name }, changeDetail(dates, { name }));
  });
}

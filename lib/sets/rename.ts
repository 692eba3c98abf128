import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { refuseStale } from "@/lib/db/stale";
import { nameSchema } from "@/lib/mds/values";
import { parseOrRefuse } from "@/lib/refusal";
import { changeDetail } from "@/lib/words/changed-values";
import { requireFreeName } from "./create";
import { requireSet } from "./store";

/** Published policies go on calling it what it was called when they were published. */
export async function renameSet(app: App, actor: Actor, id: unknown, input: unknown): Promise<void> {
  permit(actor, "geographies:write");
  const { name } = parseOrRefuse(z.object({ name: nameSchema }), input);
  await app.db.write(actor, async (write) => {
    const set = await requireSet(write.tx, actor, id);
    refuseStale(input, { name: set.name }, set.name);
    await requireFreeName(write, { ...set, name });
    await write.tx.zoneSet.updateMany({ where: { id: set.id }, data: { name } });
    write.audit("set", "update", { ...set, name }, changeDetail(set, { name }));
    write.touch("geographies");
  });
}

import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { nameSchema } from "@/lib/mds/values";
import { parseOrRefuse } from "@/lib/refusal";
import { requireFreeName } from "./create";
import { requireSet } from "./store";

/** Published policies go on calling it what it was called when they were published. */
export async function renameSet(app: App, actor: Actor, id: unknown, input: unknown): Promise<void> {
  permit(actor, "geographies:write");
  const { name } = parseOrRefuse(z.object({ name: nameSchema }), input);
  await app.db.write(actor, async (write) => {
    const set = await requireSet(write.tx, actor, id);
    await requireFreeName(write, { ...set, name });
    await write.tx.zoneSet.updateMany({ where: { id: set.id }, data: { name } });
    write.audit("set", "update", { ...set, name }, { formerName: set.name });
    write.touch("geographies");
  });
}

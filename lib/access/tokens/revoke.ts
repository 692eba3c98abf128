import { type Actor, permit } from "@/lib/access/actor";
import { parseReach, permitCovering, soleKey } from "@/lib/access/reach";
import type { App } from "@/lib/app";
import { uuidSchema } from "@/lib/mds/values";
import { parseOrRefuse, Refusal } from "@/lib/refusal";

export async function revokeToken(app: App, actor: Actor, tokenId: unknown): Promise<void> {
  permit(actor, "tokens:manage");
  const id = parseOrRefuse(uuidSchema, tokenId, "id");
  await app.db.write(actor, async (write) => {
    const row = await write.tx.token.findUnique({ where: { id } });
    if (!row) throw new Refusal("not_found", `No token has the id ${id}.`);
    const reach = parseReach(row.jurisdictions);
    permitCovering(actor, reach, "This token");
    if (row.revokedAt !== null) return;
    await write.tx.token.update({ where: { id }, data: { revokedAt: write.now } });
    write.audit("token", "revoke", { ...row, jurisdictionKey: soleKey(reach) });
  });
}

import { type Actor, permit, permitReach } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { uuidSchema } from "@/lib/mds/values";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { summariseToken } from "./list";

export async function revokeToken(app: App, actor: Actor, tokenId: unknown): Promise<void> {
  permit(actor, "tokens:manage");
  const id = parseOrRefuse(uuidSchema, tokenId, "id");
  await app.db.write(actor, async (write) => {
    const row = await write.tx.token.findUnique({ where: { id } });
    if (!row) throw new Refusal("not_found", `No token has the id ${id}.`);
    for (const key of summariseToken(row, write.now).jurisdictions ?? [null]) permitReach(actor, key, "This token");
    if (row.revokedAt !== null) return;
    await write.tx.token.update({ where: { id }, data: { revokedAt: write.now } });
    write.audit("token", "revoke", row);
  });
}

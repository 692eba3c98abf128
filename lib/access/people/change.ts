import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import { roleSchema } from "@/lib/access/person-input";
import { covers, permitCovering, reachSchema, requireKnownKeys, storeReach } from "@/lib/access/reach";
import type { App } from "@/lib/app";
import { nameSchema } from "@/lib/mds/values";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { type Person, personOf, requireManagedUser, subjectOf } from "./person";

const inputSchema = z
  .object({ name: nameSchema, role: roleSchema, jurisdictions: reachSchema, disabled: z.boolean() })
  .partial();

/** Someone who can sign in and manage everyone else. */
function isFullAdmin({ role, jurisdictions, status }: Person): boolean {
  return role === "admin" && jurisdictions === null && status === "active";
}

/** Changes what is given, and leaves the rest. People are never deleted, because the record names them. */
export async function changePerson(app: App, actor: Actor, id: unknown, input: unknown): Promise<Person> {
  permit(actor, "people:manage");
  const changes = parseOrRefuse(inputSchema, input);
  return app.db.write(actor, async (write) => {
    const user = await requireManagedUser(write.tx, actor, id);
    const before = personOf(user);
    const { name, role, jurisdictions = before.jurisdictions, disabled = before.status === "disabled" } = changes;
    permitCovering(actor, jurisdictions, "That access");
    await requireKnownKeys(write.tx, jurisdictions, before.jurisdictions);
    const changed = await write.tx.user.update({
      where: { id: user.id },
      data: {
        name,
        role,
        jurisdictions: storeReach(jurisdictions),
        disabledAt: disabled ? (user.disabledAt ?? write.now) : null,
        // So that enabling someone again does not revive their old sign-ins.
        sessionVersion: { increment: disabled ? 1 : 0 },
      },
    });
    if (isFullAdmin(before) && !(await write.tx.user.findMany()).map(personOf).some(isFullAdmin)) {
      throw new Refusal("conflict", `${user.name} is the last admin of the whole agency. Make someone else one first.`);
    }
    // A limited admin may hold this person's link, and must not gain what the person gains.
    if (disabled || !covers(before.jurisdictions, jurisdictions)) {
      await write.tx.oneTimeLink.deleteMany({ where: { userId: user.id } });
    }
    const action = disabled === (before.status === "disabled") ? "update" : disabled ? "disable" : "enable";
    const detail = action === "update" ? { role: changed.role, jurisdictions } : {};
    write.audit("person", action, subjectOf(changed), detail);
    return personOf(changed);
  });
}

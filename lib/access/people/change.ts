import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import { requireFreeEmail } from "@/lib/access/add-user";
import { emailSchema, roleSchema } from "@/lib/access/person-input";
import { permitCovering, type Reach, reachSchema, requireKnownKeys, storeReach } from "@/lib/access/reach";
import { forgetFailures } from "@/lib/access/throttle";
import type { App } from "@/lib/app";
import { readRevisions } from "@/lib/db/revisions";
import type { UserRow } from "@/lib/db/rows";
import { refuseStale } from "@/lib/db/stale";
import type { Write } from "@/lib/db/write";
import { nameSchema } from "@/lib/mds/values";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { changeDetail } from "@/lib/words/changed-values";
import { type Person, personOf, requireManagedUser, requireUserByEmail, subjectOf } from "./person";

const inputSchema = z
  .object({ name: nameSchema, email: emailSchema, role: roleSchema, jurisdictions: reachSchema, disabled: z.boolean() })
  .partial();

type Changes = z.output<typeof inputSchema>;

/** Someone who can sign in and manage everyone else. */
function isFullAdmin({ role, jurisdictions, status }: Person): boolean {
  return role === "admin" && jurisdictions === null && status === "active";
}

function fieldsOf(user: UserRow): Required<Changes> {
  const { name, email, role, jurisdictions, status } = personOf(user);
  return { name, email, role, jurisdictions, disabled: status === "disabled" };
}

/** Changes what is given, and leaves the rest. People are never deleted, because the record names them. */
export async function changePerson(app: App, actor: Actor, id: unknown, input: unknown): Promise<Person> {
  permit(actor, "people:manage");
  const changes = parseOrRefuse(inputSchema, input);
  return app.db.write(actor, async (write) => {
    const user = await requireManagedUser(write.tx, actor, id);
    const before = fieldsOf(user);
    refuseStale(input, before, user.name);
    const { jurisdictions = before.jurisdictions } = changes;
    permitCovering(actor, jurisdictions, "That access");
    await requireKnownKeys(write.tx, jurisdictions, before.jurisdictions);
    if (before.disabled && changes.disabled === false) await requireSomewhereToWork(write, user, jurisdictions);
    const changed = await storePerson(write, user, changes);
    if (isFullAdmin(personOf(user)) && !(await write.tx.user.findMany()).map(personOf).some(isFullAdmin)) {
      throw new Refusal("conflict", `${user.name} is the last admin of the whole agency. Make someone else one first.`);
    }
    return personOf(changed);
  });
}

/** For the command line, which knows people by their address. */
export async function changeEmail(app: App, actor: Actor, email: string, newEmail: string): Promise<Person> {
  permit(actor, "people:manage");
  const user = await requireUserByEmail(app.db.read, parseOrRefuse(emailSchema, email, "email"));
  return changePerson(app, actor, user.id, { email: newEmail });
}

/** A deleted jurisdiction keeps its zones and its revisions. Only the sample's leave nothing behind. */
async function requireSomewhereToWork({ tx }: Write, { name }: UserRow, reach: Reach): Promise<void> {
  if (reach === null || (await readRevisions(tx)).some(({ body }) => reach.includes(body.agency_key))) return;
  const message = `${name} is limited to ${reach.join(", ")}, which went with the sample. Edit their access first.`;
  throw new Refusal("conflict", message);
}

/** The writing half, for a caller that has checked who may make these changes. */
export async function storePerson(write: Write, user: UserRow, changes: Changes): Promise<UserRow> {
  const { tx, now } = write;
  const before = fieldsOf(user);
  const { role, email = user.email, jurisdictions = before.jurisdictions, disabled = before.disabled } = changes;
  const hasNewEmail = email !== user.email;
  if (hasNewEmail) await requireFreeEmail(write, email);
  const changed = await tx.user.update({
    where: { id: user.id },
    data: {
      name: changes.name,
      email,
      role,
      jurisdictions: storeReach(jurisdictions),
      disabledAt: disabled ? (user.disabledAt ?? now) : null,
      // So that enabling someone again does not revive their old sign-ins.
      sessionVersion: { increment: disabled ? 1 : 0 },
    },
  });
  // A link went to the old address, which may be someone else's.
  if (disabled || hasNewEmail) await tx.oneTimeLink.deleteMany({ where: { userId: user.id } });
  if (hasNewEmail) {
    await tx.delivery.updateMany({ where: { userId: user.id, state: { not: "delivered" } }, data: { address: email } });
    await forgetFailures(write, email);
  }
  const action = disabled === before.disabled ? "update" : disabled ? "disable" : "enable";
  write.audit(
    "person",
    action,
    subjectOf(changed),
    changeDetail(before, { ...fieldsOf(changed), disabled: undefined }),
  );
  return changed;
}

import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import { changePermit, endPermit, fieldsOf, grantPermit } from "@/lib/access/permits/store";
import { emailSchema } from "@/lib/access/person-input";
import { reachSchema } from "@/lib/access/reach";
import type { App } from "@/lib/app";
import { refuseStale } from "@/lib/db/stale";
import { nameSchema, textSchema, timestampSchema, uuidSchema } from "@/lib/mds/values";
import { badField, parseOrRefuse } from "@/lib/refusal";
import { requireProvider } from "./provider";

const MOST_CONTACTS = 20;

/** An empty box means that there is none. */
const emptyAsNull = (text: string): string | null => text || null;
const idSchema = z.string().trim().transform(emptyAsNull).pipe(uuidSchema.nullable()).nullable();

const changeSchema = z
  .object({
    name: nameSchema,
    mdsId: idSchema,
    permitNumber: textSchema.trim().transform(emptyAsNull).nullable(),
    startsAt: timestampSchema.nullable(),
    endsAt: timestampSchema.nullable(),
    jurisdictions: reachSchema,
    contacts: z
      .array(emailSchema)
      .max(MOST_CONTACTS, `must be at most ${MOST_CONTACTS} addresses`)
      .overwrite((emails) => [...new Set(emails)]),
  })
  .partial();
const newSchema = changeSchema.extend({ name: nameSchema, id: idSchema.optional() });

/** It needs only a name. The id of a provider whose permit has ended renews that permit. */
export async function addProvider(app: App, actor: Actor, input: unknown): Promise<{ id: string; name: string }> {
  permit(actor, "settings:manage");
  const { id: givenId, mdsId, ...fields } = parseOrRefuse(newSchema, input);
  if (givenId && mdsId && givenId !== mdsId) throw badField("mdsId", "must be the same as id, or be left out");
  const { id, name } = await app.db.write(actor, (write) =>
    grantPermit(write, actor, { ...fields, id: givenId ?? mdsId }, { idField: givenId ? "id" : "mdsId" }),
  );
  return { id, name };
}

/** Changes what is given, and leaves the rest. */
export async function changeProvider(app: App, actor: Actor, givenId: unknown, input: unknown): Promise<void> {
  permit(actor, "settings:manage");
  const changes = parseOrRefuse(changeSchema, input);
  await app.db.write(actor, async (write) => {
    const provider = await requireProvider(write.tx, givenId);
    refuseStale(input, await fieldsOf(write.tx, provider), provider.name);
    await changePermit(write, actor, provider, changes);
  });
}

/** Ends its permit now. */
export async function removeProvider(app: App, actor: Actor, givenId: unknown): Promise<void> {
  permit(actor, "settings:manage");
  await app.db.write(actor, async (write) => endPermit(write, actor, await requireProvider(write.tx, givenId)));
}

import { type Actor, permit } from "@/lib/access/actor";
import type { LinkRow } from "@/lib/access/one-time-links";
import type { Role } from "@/lib/access/permissions";
import { covers, parseReach, permitCovering, type Reach, soleKey } from "@/lib/access/reach";
import type { App } from "@/lib/app";
import type { Tables, UserRow } from "@/lib/db/rows";
import type { AuditSubject } from "@/lib/db/write";
import { uuidSchema } from "@/lib/mds/values";
import { parseOrRefuse, Refusal } from "@/lib/refusal";

/** A member of staff, with nothing secret. */
export interface Person {
  id: string;
  email: string;
  name: string;
  role: Role;
  jurisdictions: Reach;
  status: "invited" | "active" | "disabled";
  hasPassword: boolean;
  usesSso: boolean;
}

export function personOf(user: UserRow): Person {
  const hasPassword = user.passwordHash !== null;
  const usesSso = user.ssoIdentity !== null;
  return {
    id: user.id,
    email: user.email,
    name: user.name,
    role: user.role as Role,
    jurisdictions: parseReach(user.jurisdictions),
    status: user.disabledAt !== null ? "disabled" : hasPassword || usesSso ? "active" : "invited",
    hasPassword,
    usesSso,
  };
}

export function subjectOf(user: UserRow): AuditSubject {
  return { id: user.id, name: user.name, jurisdictionKey: soleKey(parseReach(user.jurisdictions)) };
}

/**
 * The issuer of a link may have kept it, and must not gain what its person has gained since. So an invitation gives only
 * the jurisdictions that both have, and a reset link nothing. Undefined where the link gives all that the person has.
 */
export function limitOfLink(link: LinkRow, { jurisdictions, status }: Person): string[] | undefined {
  const issuerReach = parseReach(link.issuerReach);
  if (issuerReach === null || covers(issuerReach, jurisdictions)) return undefined;
  return status === "invited" ? issuerReach.filter((key) => covers(jurisdictions, [key])) : [];
}

export interface ListedPerson extends Person {
  /** What their open link gives, where that is less than they have. */
  linkLimit?: string[];
}

/** The people within the actor's reach. */
export async function listPeople(app: App, actor: Actor): Promise<ListedPerson[]> {
  permit(actor, "people:read");
  const links = await app.db.read.oneTimeLink.findMany({ where: { expiresAt: { gt: app.now() } } });
  const withLimit = (person: Person): ListedPerson => {
    const link = links.find(({ userId }) => userId === person.id);
    return { ...person, linkLimit: link && limitOfLink(link, person) };
  };
  return (await app.db.read.user.findMany())
    .map(personOf)
    .map(withLimit)
    .filter((person) => covers(actor.jurisdictions, person.jurisdictions))
    .sort((a, b) => a.name.localeCompare(b.name, "en"));
}

export async function readOwnAccount(app: App, actor: Actor): Promise<Person> {
  return personOf(await app.db.read.user.findUniqueOrThrow({ where: { id: actor.id } }));
}

export async function requireManagedUser(tables: Tables, actor: Actor, givenId: unknown): Promise<UserRow> {
  const id = parseOrRefuse(uuidSchema, givenId, "id");
  const user = await tables.user.findUnique({ where: { id } });
  if (!user) throw new Refusal("not_found", `Nobody has the id ${id}.`);
  permitCovering(actor, parseReach(user.jurisdictions), "This person's access");
  return user;
}

export async function requireUserByEmail(tables: Tables, email: string): Promise<UserRow> {
  const user = await tables.user.findUnique({ where: { email } });
  if (!user) throw new Refusal("not_found", `Nobody has the email ${email}.`);
  return user;
}

import type { Tables } from "@/lib/db/rows";
import { type ActivityEvent, actionWords } from "./words";

function textsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(textsIn) : [];
}

/** Every address that each person has had, by their id. A change of address keeps the old one in its event. */
async function addressesOfPeople(tables: Tables): Promise<Map<string, string[]>> {
  const people = await tables.user.findMany({ select: { id: true, email: true } });
  const addresses = new Map(people.map(({ id, email }) => [id, [email]]));
  const changes = await tables.auditEvent.findMany({
    where: { subjectKind: "person", detail: { contains: '"before"' } },
    select: { subjectId: true, detail: true },
  });
  for (const { subjectId, detail } of changes) {
    const former = JSON.parse(detail).before?.email;
    if (former) addresses.get(subjectId)?.push(former);
  }
  return addresses;
}

function holdsWord(text: string, addresses: string[], word: string): boolean {
  const at = word.indexOf("@");
  // A plain word is tried only as what comes before the @, since "city" is in everyone's domain.
  if (at < 0) return text.includes(word) || addresses.some((address) => address.startsWith(`${word}@`));
  const terms = [...addresses, ...text.split(/[\s<>(),;:"“”]+/)];
  // "ann@" is not "joann@".
  return terms.some((term) => (at === 0 ? term.includes(word) : term.startsWith(word)));
}

/**
 * Whether an event has every word: in its names, in its details, or as an address of whoever did it or had it done.
 * It is not done in SQL, because the two engines' LIKE differ over letter case and treat % as a wildcard.
 */
export async function searchFor(tables: Tables, query: string): Promise<(event: ActivityEvent) => boolean> {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return () => true;
  const addresses = await addressesOfPeople(tables);
  return ({ actorId, actorName, action, subjectId, subjectName, detail }) => {
    const text = [actorName, actionWords(action), subjectName, subjectId, ...textsIn(detail)].join(" ").toLowerCase();
    const known = [actorId, subjectId].flatMap((id) => addresses.get(id) ?? []);
    return words.every((word) => holdsWord(text, known, word));
  };
}

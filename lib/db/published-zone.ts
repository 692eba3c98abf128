import type { Tables } from "./rows";

export async function isPublishedZone(tables: Tables, id: string): Promise<boolean> {
  return (await tables.geography.count({ where: { id, stage: "published" } })) > 0;
}

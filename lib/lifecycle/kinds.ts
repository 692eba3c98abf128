import type { Permission } from "@/lib/access/permissions";
import type { GeographyRow, PolicyRow, Tables } from "@/lib/db/rows";

interface KindRules {
  idField: string;
  previousField: string;
  read: Permission;
  write: Permission;
  publish: Permission;
}

/** The things that are drafted, reviewed, published and superseded. */
export const KINDS = {
  geography: {
    idField: "geography_id",
    previousField: "prev_geographies",
    read: "geographies:read:unpublished",
    write: "geographies:write",
    publish: "geographies:publish",
  },
  policy: {
    idField: "policy_id",
    previousField: "prev_policies",
    read: "policies:read",
    write: "policies:write",
    publish: "policies:publish",
  },
} as const satisfies Record<string, KindRules>;

export type Kind = keyof typeof KINDS;

export const LIFECYCLE_COLUMNS = {
  id: true,
  stage: true,
  revision: true,
  name: true,
  jurisdictionKey: true,
  prevIds: true,
  authorIds: true,
  reviewNote: true,
  reviewComment: true,
  adopted: true,
  createdAt: true,
  updatedAt: true,
  publishedDate: true,
  ledgerSequence: true,
} as const;

/** The columns that both tables have. */
export type LifecycleRow = Pick<GeographyRow & PolicyRow, keyof typeof LIFECYCLE_COLUMNS>;

interface LifecycleTable {
  findMany<Column extends keyof LifecycleRow>(query: {
    where?: { id: { in: string[] } };
    select: Record<Column, true>;
  }): Promise<Pick<LifecycleRow, Column>[]>;
  updateMany(query: { where: { id: { in: string[] } }; data: Partial<LifecycleRow> }): Promise<unknown>;
  deleteMany(query: { where: { id: { in: string[] } } }): Promise<unknown>;
}

export function tableOf(tables: Tables, kind: Kind): LifecycleTable {
  return tables[kind] as unknown as LifecycleTable;
}

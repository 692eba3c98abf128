import type { LedgerEntryRow, Tables } from "@/lib/db/rows";
import { hashJson } from "@/lib/hash";
import type { LedgerKind } from "./chain";
import { geographyHash, policyHash, retirementHash, timeZoneHash } from "./content-hashes";

/** The hash of what is stored for an entry today, or undefined where nothing stored answers to it. */
type Rehash = (tables: Tables, entry: LedgerEntryRow) => Promise<string | undefined>;

export const REHASH: Record<LedgerKind, Rehash> = {
  async geography(tables, { action, subjectId, sequence }) {
    const where = { id: subjectId ?? "", stage: "published" };
    if (action === "retire") {
      const row = await tables.geography.findFirst({ where, select: { id: true, retireDate: true } });
      return row?.retireDate ? retirementHash(row.id, row.retireDate) : undefined;
    }
    const row = await tables.geography.findFirst({ where: { ...where, ledgerSequence: sequence } });
    return row ? geographyHash(row, row.shape) : undefined;
  },

  async policy(tables, { subjectId, sequence }) {
    const row = await tables.policy.findFirst({ where: { ledgerSequence: sequence, stage: "published" } });
    const agrees = row && subjectId === (row.private ? null : row.id) && JSON.parse(row.body).policy_id === row.id;
    return agrees ? policyHash(row) : undefined;
  },

  async jurisdiction(tables, { action, subjectId, sequence }) {
    const row = await tables.jurisdictionRevision.findUnique({ where: { ledgerSequence: sequence } });
    if (!row) return undefined;
    const body = JSON.parse(row.body);
    const columnsAgree =
      row.jurisdictionId === subjectId && row.agencyKey === body.agency_key && row.timestamp === body.timestamp;
    return columnsAgree && row.deleted === (action === "delete") ? hashJson(body) : undefined;
  },

  async "time-zone"(tables, { sequence }) {
    const row = await tables.timeZoneRevision.findUnique({ where: { ledgerSequence: sequence } });
    return row ? timeZoneHash(row) : undefined;
  },
};

import { randomUUID } from "node:crypto";
import type { Actor } from "@/lib/access/actor";
import type { Change } from "./change";
import type { Follow, Following } from "./following";

/** What the gate is asked to publish. It need not be stored. */
export interface Proposal {
  id: string;
  /** Absent where staff gave it none, and it is called after its changes. */
  title?: string;
  /** What its rules will cite. Absent where it has neither a reference nor a document. */
  cites?: { reference: string | null; documentIds: string[] };
  effectiveDate: number | null;
  /** The published proposal that it moves to `effectiveDate`, or calls off if that is null. It then has no changes of its own. */
  amendsId: string | null;
  changes: Change[];
  following: Following;
  /** Those who chose its date, or any change that is not a draft. */
  authorIds: string[];
  /** The MDS API takes ids as they are written. The screens mean the zone, whichever version is in force. */
  literal?: boolean;
}

/** A zone that moves leaves its rules with no ground unless they follow, so only a choice by staff excuses any. */
export function followingFor({ changes, amendsId }: Pick<Proposal, "changes" | "amendsId">, except: Follow): Following {
  const movesZone = changes.some(
    ({ kind, action }) => kind === "geography" && ["cancel", "reschedule"].includes(action),
  );
  return except.length === 0 && (movesZone || amendsId) ? "all" : { except };
}

/** The proposal that a single action makes for itself. */
export function unseenProposal(actor: Actor, changes: Change[], fields: Partial<Proposal> = {}): Proposal {
  const { amendsId = null, effectiveDate = null } = fields;
  const isOwnWork = amendsId !== null || effectiveDate !== null || changes.some(({ action }) => action !== "publish");
  return {
    id: randomUUID(),
    effectiveDate,
    amendsId,
    changes,
    following: followingFor({ changes, amendsId }, []),
    authorIds: isOwnWork ? [actor.personId] : [],
    ...fields,
  };
}

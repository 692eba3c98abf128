import type { ListedChange } from "@/lib/changes/preview";
import type { CitedDocument } from "@/lib/documents/cited-document";

/** A decision as the Changes screen lists it. */
export interface ListedProposal {
  id: string;
  /** Sent back, a proposal is a "draft" again and has a `reviewComment`. One that was published and is not to come is "past". */
  status: "draft" | "review" | "coming" | "past" | "called-off";
  revision: number;
  /** Staff gave it its title. The screens never call any other a proposal. */
  named: boolean;
  title: string;
  reference: string | null;
  /** Until it is published, the date that was asked for. Then its next date, or its first once none is left. */
  date: number | null;
  /** The published decision that it moves to `date`, or calls off if that is null. */
  amendsId: string | null;
  /** The agency keys that it is about. Null means the whole agency. */
  jurisdictions: string[] | null;
  authorName: string;
  reviewNote: string | null;
  reviewComment: string | null;
  emergency: boolean;
  createdAt: number;
  updatedAt: number;
  /** When it was published or last sent back, and by whom. */
  decidedAt: number | null;
  deciderName: string | null;
}

export interface ProposalDetails extends ListedProposal {
  /** Empty until it is published: the preview lists them until then. */
  changes: ListedChange[];
  /** A move or a calling off has those of the decision that it amends. */
  documents: CitedDocument[];
  unfollowed: { kind: string; id: string }[];
  /** Its moves and its calling off, waiting or published, oldest first. */
  amendments: ListedProposal[];
}

export interface ProposalList {
  now: number;
  proposals: ListedProposal[];
  /** The `before` that gives the next page of the past. */
  older?: number;
}

/** What became of something that is published at once if it may be. */
export interface Submitted {
  id: string;
  /** False when it waits for review instead. */
  published: boolean;
}

export function isUnpublished({ status }: Pick<ListedProposal, "status">): boolean {
  return status === "draft" || status === "review";
}

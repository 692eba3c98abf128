import { readProviders } from "@/lib/access/permits/provider";
import type { App } from "@/lib/app";
import type { CitedDocument } from "@/lib/documents/cited-document";
import { type OpenedFile, openSharedFile, sharedDocuments } from "@/lib/documents/files";
import { sharedPath } from "@/lib/proposals/link";
import type { ProviderName } from "@/lib/providers/names";
import type { Words } from "@/lib/words/messages";
import { keptPlan } from "./kept-plan";
import { openLink, takesComments } from "./open-link";
import { type ToldChanges, tellChanges } from "./tell-changes";

interface Heading {
  title: string;
  reference: string | null;
  /** Tells a visitor whether it has changed since their comment. */
  version: string | null;
}

export interface WaitingProposal extends Heading, ToldChanges {
  state: "proposed";
  /** Null means as soon as it is adopted. */
  date: number | null;
  closesAt: number | null;
  takesComments: boolean;
  isIncomplete: boolean;
  /** Those that its public rules name. */
  providers: ProviderName[];
  documents: CitedDocument[];
}

export interface DecidedProposal extends Heading {
  /** Its entry in the history. */
  decisionId: string;
  state: "coming" | "in-force" | "called-off";
  date: number;
}

/** All that a link's page is told. Each field is chosen here, so that nothing of the stored row passes by accident. */
export type SharedProposal = WaitingProposal | DecidedProposal;

export async function readShared(app: App, link: unknown, words: Words): Promise<SharedProposal> {
  const shared = await openLink(app, link);
  const { title, reference, stage, effectiveDate, takesEffect, updatedAt, calledOffAt } = shared.proposal;
  const { closesAt, finalVersion } = shared.consultation;
  const now = app.now();
  if (stage === "published") {
    const date = takesEffect ?? updatedAt;
    const heading = { title, reference, version: finalVersion, decisionId: shared.proposal.id };
    if (calledOffAt !== null) return { ...heading, state: "called-off", date: calledOffAt };
    return { ...heading, state: date > now ? "coming" : "in-force", date };
  }

  const plan = await keptPlan(app, shared);
  const told = tellChanges(plan, words);
  const versions = told.rules.flatMap(({ stops, starts }) => [...stops, ...starts]);
  const namedIds = new Set(versions.flatMap(({ provider_ids }) => provider_ids ?? []));
  const providers = (await readProviders(app.db.read)).filter(({ id }) => namedIds.has(id));
  const underLink = (document: CitedDocument): CitedDocument =>
    document.size === undefined ? document : { ...document, href: `/proposed/${link}/documents/${document.id}` };
  return {
    ...{ title, reference, closesAt, ...told },
    state: "proposed",
    version: plan.version,
    // A change with a date of its own may come first.
    date: effectiveDate !== null && effectiveDate > now ? Math.min(effectiveDate, plan.sides.after.at) : null,
    takesComments: takesComments(shared, now),
    isIncomplete: plan.isIncomplete,
    providers: providers.map(({ id, name }) => ({ id, name })),
    documents: (await sharedDocuments(app.db.read, shared.proposal.id)).map(underLink),
  };
}

/** One of a shared proposal's PDFs, which has no public address until it is published. */
export async function openSharedDocument(app: App, link: unknown, documentId: unknown): Promise<OpenedFile> {
  return openSharedFile(app.db.read, (await openLink(app, link)).proposal.id, documentId);
}

export interface OpenProposal {
  title: string;
  path: string;
  closesAt: number;
}

/** The proposals that staff have listed as open for comment, the soonest to close first. Anyone may ask. */
export async function listOpenProposals({ db, config, now }: App): Promise<{ proposals: OpenProposal[] }> {
  const listed = await db.read.consultation.findMany({
    where: { isListed: true, closesAt: { gt: now() } },
    orderBy: [{ closesAt: "asc" }, { proposalId: "asc" }],
  });
  if (listed.length === 0) return { proposals: [] };
  const waiting = await db.read.proposal.findMany({
    where: { id: { in: listed.map(({ proposalId }) => proposalId) }, stage: { not: "published" } },
    select: { id: true, title: true },
  });
  const titles = new Map(waiting.map(({ id, title }) => [id, title]));
  const proposals = listed.flatMap(({ proposalId, linkId, closesAt }) => {
    const title = titles.get(proposalId);
    return title && linkId && closesAt ? [{ title, path: sharedPath(config, linkId), closesAt }] : [];
  });
  return { proposals };
}

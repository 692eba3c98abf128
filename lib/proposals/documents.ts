import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Write } from "@/lib/db/write";
import { deleteDocuments, insertDocument, type OpenedFile, openFile, requireFile } from "@/lib/documents/files";
import { LIMITS } from "@/lib/limits";
import { lineOfAtMost, nameSchema, uuidSchema } from "@/lib/mds/values";
import { badField, parseOrRefuse, Refusal } from "@/lib/refusal";
import { requireProposal, requireUnpublished, type StoredProposal, subjectOf } from "./store";

/** PDF readers look this far for the first line. */
const HEADER_WITHIN = 1024;

function isWebAddress(text: string): boolean {
  const url = /^https?:\/\/\S+$/i.test(text) ? URL.parse(text) : null;
  return url !== null && url.username === "" && url.password === "";
}

const linkSchema = z.object({
  title: nameSchema,
  url: lineOfAtMost(2000)
    .trim()
    .refine(isWebAddress, "must be an address that starts with https://, with no space or password in it")
    .transform((text) => new URL(text).href),
});

function requireWholePdf(bytes: Buffer): void {
  if (!bytes.subarray(0, HEADER_WITHIN).includes("%PDF-")) throw badField("file", "is not a PDF");
  if (bytes.lastIndexOf("%%EOF") < 0) throw badField("file", "is a PDF that was cut short. Save it again");
}

async function noteChange(write: Write, stored: StoredProposal, action: string, document: string): Promise<void> {
  await write.tx.proposal.updateMany({ where: { id: stored.row.id }, data: { revision: stored.row.revision + 1 } });
  write.audit("proposal", action, subjectOf(stored), { document });
}

function addDocument(
  app: App,
  actor: Actor,
  proposalId: unknown,
  title: string,
  content: Parameters<typeof insertDocument>[3],
): Promise<{ id: string }> {
  return app.db.write(actor, async (write) => {
    const stored = await requireUnpublished(write.tx, actor, proposalId);
    if (!stored.row.named || stored.row.amendsId) {
      throw new Refusal("conflict", "Only a proposal with a title of its own takes documents.");
    }
    if (stored.documentIds.length >= LIMITS.documentsPerProposal) {
      throw new Refusal("conflict", `A proposal holds at most ${LIMITS.documentsPerProposal} documents.`);
    }
    const id = await insertDocument(write, stored.row.id, title, content);
    await noteChange(write, stored, "add-document", title);
    return { id };
  });
}

export async function addLink(app: App, actor: Actor, proposalId: unknown, input: unknown): Promise<{ id: string }> {
  permit(actor, "policies:write");
  const { title, url } = parseOrRefuse(linkSchema, input);
  return addDocument(app, actor, proposalId, title, { url });
}

/** `read` is given the limit in bytes, and is called only for someone who may add to this proposal. */
export async function addPdf(
  app: App,
  actor: Actor,
  proposalId: unknown,
  givenTitle: unknown,
  read: (limit: number) => Promise<Buffer>,
): Promise<{ id: string }> {
  permit(actor, "policies:write");
  await requireUnpublished(app.db.read, actor, proposalId);
  const title = parseOrRefuse(nameSchema, givenTitle ?? undefined, "title");
  const pdf = await read(LIMITS.documentBytes);
  requireWholePdf(pdf);
  return addDocument(app, actor, proposalId, title, { pdf });
}

export async function removeDocument(app: App, actor: Actor, proposalId: unknown, input: unknown): Promise<void> {
  permit(actor, "policies:write");
  const { id } = parseOrRefuse(z.object({ id: uuidSchema }), input);
  await app.db.write(actor, async (write) => {
    const stored = await requireUnpublished(write.tx, actor, proposalId);
    const row = await write.tx.proposalDocument.findFirst({ where: { id, proposalId: stored.row.id } });
    if (!row) throw new Refusal("not_found", `That document is no longer in “${stored.row.title}”.`);
    await deleteDocuments(write, [id]);
    await noteChange(write, stored, "remove-document", row.title);
  });
}

/** Any PDF of a proposal that is within reach, whether or not it is public. */
export async function openStaffFile(app: App, actor: Actor, documentId: unknown): Promise<OpenedFile> {
  permit(actor, "policies:read");
  const row = await requireFile(app.db.read, documentId);
  await requireProposal(app.db.read, actor, row.proposalId);
  return openFile(app.db.read, row);
}

// How a proposal's links and PDFs are stored and read. Nothing here checks who is asking.

import { randomUUID } from "node:crypto";
import { inBatches } from "@/lib/db/batches";
import type { Prisma, Tables } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { sha256 } from "@/lib/hash";
import { uuidSchema } from "@/lib/mds/values";
import { Refusal } from "@/lib/refusal";
import type { CitedDocument } from "./cited-document";

const PART_BYTES = 2 ** 19;

export type DocumentRow = Prisma.ProposalDocumentGetPayload<object>;

export interface OpenedFile {
  title: string;
  size: number;
  hash: string;
  /** Reads one part at a time. */
  parts: AsyncIterable<Buffer>;
}

export function citedDocument({ id, title, url, size }: DocumentRow): CitedDocument {
  return url === null ? { id, title, href: `/documents/${id}`, size: size ?? 0 } : { id, title, href: url };
}

/** In the order in which they were added. */
export async function documentsOf(tables: Tables, proposalId: string): Promise<CitedDocument[]> {
  const rows = await tables.proposalDocument.findMany({ where: { proposalId }, orderBy: { position: "asc" } });
  return rows.map(citedDocument);
}

export async function insertDocument(
  { tx }: Write,
  proposalId: string,
  title: string,
  content: { url: string } | { pdf: Buffer },
): Promise<string> {
  const id = randomUUID();
  const last = await tx.proposalDocument.findFirst({ where: { proposalId }, orderBy: { position: "desc" } });
  const heading = { id, proposalId, title, position: (last?.position ?? 0) + 1 };
  if ("url" in content) {
    await tx.proposalDocument.createMany({ data: { ...heading, url: content.url } });
    return id;
  }
  const { pdf } = content;
  const hash = sha256(pdf);
  await tx.proposalDocument.createMany({ data: { ...heading, size: pdf.length, hash } });
  for (let number = 0; number * PART_BYTES < pdf.length; number++) {
    const part = pdf.subarray(number * PART_BYTES, (number + 1) * PART_BYTES);
    await tx.documentPart.createMany({ data: { documentId: id, number, content: part.toString("base64") } });
  }
  return id;
}

export async function deleteDocuments({ tx }: Write, ids: string[]): Promise<void> {
  await tx.documentPart.deleteMany({ where: { documentId: { in: ids } } });
  await tx.proposalDocument.deleteMany({ where: { id: { in: ids } } });
}

/** The same answer for a PDF that does not exist and for one that the caller may not know of. */
export function noSuchFile(): Refusal {
  return new Refusal("not_found", "There is no document at this address.");
}

export async function requireFile(tables: Tables, givenId: unknown): Promise<DocumentRow> {
  const id = uuidSchema.safeParse(givenId).data;
  const row = id && (await tables.proposalDocument.findFirst({ where: { id, url: null } }));
  if (!row) throw noSuchFile();
  return row;
}

export function openFile(tables: Tables, { id: documentId, title, size, hash }: DocumentRow): OpenedFile {
  async function* parts(): AsyncGenerator<Buffer> {
    let sent = 0;
    for (let number = 0; sent < (size ?? 0); number++) {
      const row = await tables.documentPart.findUniqueOrThrow({ where: { documentId_number: { documentId, number } } });
      const part = Buffer.from(row.content, "base64");
      sent += part.length;
      yield part;
    }
  }
  return { title, size: size ?? 0, hash: hash ?? "", parts: parts() };
}

/** Whether a proposal, waiting or published, is about some rules and none of them is public. */
async function hasOnlyPrivateRules(tables: Tables, proposalId: string): Promise<boolean> {
  const changes = await tables.proposalChange.findMany({ where: { proposalId }, select: { subjectId: true } });
  const facts = await tables.policyFact.findMany({ where: { proposalId }, select: { policyId: true } });
  const ids = [...changes.map(({ subjectId }) => subjectId), ...facts.map(({ policyId }) => policyId)];
  const rules = await inBatches(ids, (batch) =>
    tables.policy.findMany({ where: { id: { in: batch } }, select: { private: true } }),
  );
  return rules.length > 0 && rules.every((rule) => rule.private);
}

/** What those who hold a proposal's link may see of its documents. */
export async function sharedDocuments(tables: Tables, proposalId: string): Promise<CitedDocument[]> {
  const documents = await documentsOf(tables, proposalId);
  return documents.length > 0 && (await hasOnlyPrivateRules(tables, proposalId)) ? [] : documents;
}

export async function openSharedFile(tables: Tables, proposalId: string, documentId: unknown): Promise<OpenedFile> {
  const row = await requireFile(tables, documentId);
  if (row.proposalId !== proposalId || (await hasOnlyPrivateRules(tables, proposalId))) throw noSuchFile();
  return openFile(tables, row);
}

/** A PDF that anyone may read, because its proposal is published. */
export async function openPublicFile(tables: Tables, documentId: unknown): Promise<OpenedFile> {
  const { proposalId } = await requireFile(tables, documentId);
  if ((await tables.proposal.count({ where: { id: proposalId, stage: "published" } })) === 0) throw noSuchFile();
  return openSharedFile(tables, proposalId, documentId);
}

import type { App } from "@/lib/app";
import type { SourceRow } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import type { Note } from "@/lib/formats/types";
import { mailStaff, type StaffMail } from "@/lib/notices/mail-staff";
import { formatForStaff } from "@/lib/settings/format-for-staff";
import type { ReportedEdition } from "../report";

/** An edition that a watch has prepared. */
export interface Found {
  edition: ReportedEdition;
  /** Absent where the address is back to what is published. */
  proposalId?: string;
  notes: Note[];
  /** An earlier edition was waiting. */
  waited: boolean;
}

const IMPORT_PATH = "/admin/import";
const MOST_NOTES = 5;

function mail(
  app: App,
  write: Write,
  { jurisdictionKey }: SourceRow,
  { paragraphs, ...rest }: Pick<StaffMail, "subject" | "path"> & { paragraphs: (string | undefined)[] },
): Promise<void> {
  return mailStaff(app, write, {
    ...rest,
    topic: "sources",
    about: jurisdictionKey === null ? null : [jurisdictionKey],
    only: ({ role }) => role !== "viewer",
    text: paragraphs.filter(Boolean).join("\n\n"),
  });
}

export async function tellOfEdition(app: App, write: Write, source: SourceRow, found: Found): Promise<void> {
  const { edition, proposalId, notes, waited } = found;
  const { warning, summary, proposalTitle } = edition;
  const name = `“${source.name}”`;
  if (!proposalId) {
    const paragraphs = [`${name} holds what is published again, so the changes that waited for it are dropped.`];
    if (waited) await mail(app, write, source, { subject: `${name} has changed back`, paragraphs, path: IMPORT_PATH });
    return;
  }
  const remarks = notes
    .filter(({ kind }) => kind === "warning" || kind === "skipped")
    .slice(0, MOST_NOTES)
    .map(({ feature, message }) => `- ${feature ? `${feature}: ` : ""}${message}`);
  const where = waited ? `The proposal “${proposalTitle}” is brought up to date` : `It waits in “${proposalTitle}”`;
  await mail(app, write, source, {
    subject: warning ? `More than a fifth is gone from ${name}` : `${name} has changed${waited ? " again" : ""}`,
    paragraphs: [
      warning,
      `${name} has a new edition${summary && `: ${summary}`}.`,
      remarks.join("\n"),
      `${where}. Providers see nothing until someone publishes that.`,
    ],
    path: `/admin/changes/${proposalId}`,
  });
}

export async function tellOfFailure(app: App, write: Write, source: SourceRow, problem: string): Promise<void> {
  const lastRead = await formatForStaff(write.tx, source.readAt);
  await mail(app, write, source, {
    subject: `“${source.name}” cannot be checked`,
    paragraphs: [problem, `Nothing was changed. It was last read on ${lastRead}, and is tried again every day.`],
    path: IMPORT_PATH,
  });
}

import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { csvDownload, type Download } from "@/lib/formats/download";
import { readTimeZones } from "@/lib/settings/time-zones";
import { formatIso } from "@/lib/words/dates";
import type { TimeZone } from "@/lib/words/time-zones";
import { type Comment, listComments } from "./comments";

const COLUMNS: Record<string, (comment: Comment, timeZone: TimeZone) => string | number | null | undefined> = {
  number: (comment) => comment.number,
  time: ({ at }, timeZone) => formatIso(at, timeZone),
  name: (comment) => comment.name,
  email: (comment) => comment.email,
  comment: (comment) => comment.text,
  latitude: ({ place }) => place?.[1],
  longitude: ({ place }) => place?.[0],
  proposal_changed_since: ({ isOutdated }) => (isOutdated === null ? null : isOutdated ? "yes" : "no"),
  answered_at: ({ answeredAt }, timeZone) => (answeredAt === null ? null : formatIso(answeredAt, timeZone)),
  answered_by: (comment) => comment.answeredBy,
  answer: (comment) => comment.answer,
};

export async function exportComments(app: App, actor: Actor, id: unknown): Promise<Download> {
  const { comments } = await listComments(app, actor, id);
  const timeZone = await readTimeZones(app.db.read);
  const rows = comments.map((comment) => Object.values(COLUMNS).map((cell) => cell(comment, timeZone)));
  return csvDownload("comments.csv", [Object.keys(COLUMNS), ...rows]);
}

import { createHmac, randomUUID } from "node:crypto";
import ipaddr from "ipaddr.js";
import { z } from "zod";
import { COMMAND_LINE } from "@/lib/access/actor";
import { emailSchema } from "@/lib/access/person-input";
import type { App } from "@/lib/app";
import { HOUR } from "@/lib/clock";
import type { Tables } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { remarkSchema } from "@/lib/lifecycle/review";
import { lineOfAtMost, lngLatSchema } from "@/lib/mds/values";
import { mailStaff } from "@/lib/notices/mail-staff";
import { quoted } from "@/lib/notices/send-mail";
import { requireProposal } from "@/lib/proposals/store";
import { parseOrRefuse, Refusal, type RefusalCode } from "@/lib/refusal";
import { keptPlan } from "./kept-plan";
import { COMMENT_LIMITS, type CommentRefusal } from "./limits";
import { openLink, type Shared, takesComments } from "./open-link";

const VISITOR = { kind: "visitor", id: "visitor", name: "A visitor" };

const inputSchema = z.object({
  text: remarkSchema.min(1, "must not be empty").max(COMMENT_LIMITS.characters),
  name: lineOfAtMost(100).trim().nullish(),
  email: emailSchema.nullish(),
  /** Longitude, then latitude. */
  place: lngLatSchema.nullish(),
  /** The version that the visitor's page showed. Without it, the present one. */
  version: z
    .string()
    .regex(/^[0-9a-f]{16}$/, "is not a version of a proposal")
    .nullish(),
});

export interface Receipt {
  at: number;
  version: string;
  /** The proposal changed while the visitor was writing. */
  isOutdated: boolean;
}

/** One household or phone holds a whole IPv6 /64, and can send from any address in it. */
function networkOf(client: string): string {
  return ipaddr.IPv6.isValid(client) ? ipaddr.IPv6.parse(client).parts.slice(0, 4).join(":") : client;
}

/** The address itself is not kept, and comments on two proposals cannot be linked by it. */
function senderOf({ config }: App, proposalId: string, client: string): string {
  const hash = createHmac("sha256", config.secret).update(`zonebook comment ${proposalId} ${networkOf(client)}`);
  return hash.digest("hex").slice(0, 16);
}

function refusal(code: RefusalCode, reason: CommentRefusal, message: string): Refusal {
  return new Refusal(code, message, [], { reason });
}

async function requireRoom(tables: Tables, shared: Shared, sender: string, now: number): Promise<void> {
  const { perHour, perProposal } = COMMENT_LIMITS;
  const proposalId = shared.proposal.id;
  if (!takesComments(shared, now)) throw refusal("conflict", "closed", "Comments on this proposal have closed.");
  if ((await tables.proposalComment.count({ where: { proposalId } })) >= perProposal) {
    throw refusal("conflict", "full", `A proposal takes at most ${perProposal} comments. Write to the agency instead.`);
  }
  const lately = { gt: now - HOUR, lt: now + HOUR };
  if ((await tables.proposalComment.count({ where: { proposalId, sender, at: lately } })) >= perHour) {
    const message = `At most ${perHour} comments an hour are taken from one network. Try again later.`;
    throw refusal("too_many_requests", "rate", message);
  }
}

/** Only for the first that waits, so that no crowd can fill a mailbox. */
async function tellAuthors(app: App, write: Write, proposalId: string, text: string): Promise<void> {
  if (!app.config.mail) return;
  if ((await write.tx.proposalComment.count({ where: { proposalId, answeredAt: null } })) > 1) return;
  const { row, reach } = await requireProposal(write.tx, COMMAND_LINE, proposalId);
  const authorIds: string[] = JSON.parse(row.authorIds);
  await mailStaff(app, write, {
    topic: "comments",
    about: reach,
    subject: `A comment on “${row.title}”`,
    text: `A visitor wrote:\n\n${quoted(text)}\n\nYou will not be mailed about more until all are answered.`,
    path: `/admin/changes/${proposalId}`,
    only: ({ id }) => authorIds.includes(id),
  });
}

/** Takes a visitor's comment. `client` is their network address. */
export async function addComment(app: App, link: unknown, input: unknown, client: string | null): Promise<Receipt> {
  const shared = await openLink(app, link);
  const { text, name, email, place, version: seen } = parseOrRefuse(inputSchema, input);
  const proposalId = shared.proposal.id;
  const sender = senderOf(app, proposalId, client ?? "");
  // First without a write, so that a flood that is being refused does not hold up other writers.
  await requireRoom(app.db.read, shared, sender, app.now());
  const present = (await keptPlan(app, shared)).version;
  const version = seen ?? present;
  const receipt = { version, isOutdated: version !== present };
  const [longitude, latitude] = place ?? [null, null];
  const content = { proposalId, sender, version, text, name: name || null, email: email ?? null, longitude, latitude };

  // A phone that lost the answer sends the same again.
  const twin = await app.db.read.proposalComment.findFirst({ where: content });
  if (twin) return { ...receipt, at: twin.at };
  return app.db.write(VISITOR, async (write) => {
    const { tx, now } = write;
    await requireRoom(tx, await openLink(app, link, tx), sender, now);
    const { lastNumber } = await tx.consultation.update({
      where: { proposalId },
      data: { lastNumber: { increment: 1 } },
    });
    await tx.proposalComment.createMany({ data: { ...content, id: randomUUID(), number: lastNumber, at: now } });
    await tellAuthors(app, write, proposalId, text);
    return { ...receipt, at: now };
  });
}

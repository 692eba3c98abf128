import { createHash, randomBytes } from "node:crypto";
import { expect, test } from "vitest";
import { backUp } from "@/lib/backup/back-up";
import { restore } from "@/lib/backup/restore";
import { citationsOf, referenceOf } from "@/lib/documents/citation";
import { openPublicFile, openSharedFile, sharedDocuments } from "@/lib/documents/files";
import { openNotice, openNoticeFile } from "@/lib/notices/by-link";
import { expand } from "@/lib/notices/expand";
import { wireNotice } from "@/lib/notices/wire";
import { packagePath } from "@/lib/package-root";
import { createPolicy } from "@/lib/policies/create";
import { publicRules } from "@/lib/policies/public-rules";
import { updateSettings } from "@/lib/settings/update";
import { testApp } from "@/testing/app";
import { pdfWith } from "@/testing/documents";
import { mailingApp } from "@/testing/notices";
import { presetRules } from "@/testing/policies";
import { approve, propose, publishingRule, publishingZone } from "@/testing/proposals";
import { square } from "@/testing/shapes";
import { DAY } from "@/testing/time";
import { admin, draftZone, planner, publishedZone } from "@/testing/zones";
import { rescheduleProposal } from "./amend";
import { withdrawProposal } from "./changes";
import { addLink, addPdf, removeDocument } from "./documents";
import { previewProposal } from "./preview";
import { publishStoredProposal } from "./publish";

const LINK = { title: "Minutes", url: "https://example.gov/minutes" };
const PROVIDERS = ["1", "2"].map((digit) => ({ id: `${digit.repeat(8)}-1111-4111-8111-111111111111`, name: digit }));
const NOT_FOUND = { code: "not_found" };

const attach = (app, id, text = pdfWith("Whereas")) =>
  addPdf(app, planner, id, "Ordinance", async () => Buffer.from(text));

async function bytesOf({ parts }) {
  const all = [];
  for await (const part of parts) all.push(part);
  return Buffer.concat(all);
}

async function ordinance(app, fields = {}, moreChanges = []) {
  const zone = await publishedZone(app);
  const rules = presetRules("no-riding", { zones: [zone.id] });
  const draft = await createPolicy(app, planner, { name: "Ban", description: "", rules, ...fields });
  const heading = { reference: "Ord. 26-114", effective_date: app.now() + DAY };
  return { zone, draft, id: await propose(app, [publishingRule(draft), ...moreChanges], heading) };
}

test("a PDF is public only once it is published, never changes then, and comes back whole from a backup", async () => {
  const app = await testApp();
  const { id } = await ordinance(app);
  const pdf = Buffer.concat([Buffer.from("%PDF-1.7\n"), randomBytes(1_200_000), Buffer.from("\n%%EOF")]);
  const document = await attach(app, id, pdf);
  await expect(openPublicFile(app.db.read, document.id)).rejects.toMatchObject(NOT_FOUND);
  await expect(openSharedFile(app.db.read, crypto.randomUUID(), document.id)).rejects.toMatchObject(NOT_FOUND);
  await approve(app, id);

  await expect(addLink(app, admin, id, LINK)).rejects.toThrow("already published");
  await expect(removeDocument(app, admin, id, document)).rejects.toThrow("already published");
  for (const sql of [
    `DELETE FROM "DocumentPart"`,
    `UPDATE "DocumentPart" SET "content" = ''`,
    `DELETE FROM "ProposalDocument"`,
    `UPDATE "ProposalDocument" SET "title" = ''`,
  ]) {
    await expect(app.db.write(admin, ({ tx }) => tx.$executeRawUnsafe(sql))).rejects.toThrow("cannot be changed");
  }

  const other = await testApp();
  await restore(other.config, packagePath("prisma/migrations"), backUp(app.config.database, app.now()), app.now());
  const file = await openPublicFile(other.db.read, document.id);
  expect(file.hash).toBe(createHash("sha256").update(pdf).digest("hex"));
  expect((await bytesOf(file)).equals(pdf)).toBe(true);
});

test("what is no PDF or no web address is refused with its cause, and a withdrawn proposal leaves nothing", async () => {
  const app = await testApp();
  const { id } = await ordinance(app);
  await expect(attach(app, id, "<html><script></script>")).rejects.toThrow("file: is not a PDF");
  await expect(attach(app, id, "%PDF-1.4\n1 0 obj")).rejects.toThrow("cut short");
  for (const url of ["javascript:alert(1)", "example.gov", "https://a:b@example.gov", "https://example.gov/a b"]) {
    await expect(addLink(app, planner, id, { ...LINK, url })).rejects.toThrow("url: must be an address");
  }
  await attach(app, id);
  await withdrawProposal(app, planner, id);
  expect([await app.db.read.proposalDocument.count(), await app.db.read.documentPart.count()]).toEqual([0, 0]);
});

test("a document that is added after the preview stops the publication", async () => {
  const app = await testApp();
  const { id } = await ordinance(app);
  const { basis } = await previewProposal(app, admin, id);
  await addLink(app, planner, id, LINK);
  const publishing = publishStoredProposal(app, admin, id, { basis, acknowledged: true });
  await expect(publishing).rejects.toMatchObject({ code: "conflict" });
});

test("a rule cites its ordinance after it is moved, and also the one that redraws its zone", async () => {
  const app = await testApp();
  const { id, zone } = await ordinance(app);
  await addLink(app, planner, id, LINK);
  await approve(app, id);
  await rescheduleProposal(app, admin, id, { effective_date: app.now() + 2 * DAY });
  const redrawn = await draftZone(app, { prev_geographies: [zone.id], geography_json: square(-77.04, 38.9, 0.02) });
  const heading = { title: "Wider", reference: "Ord. 27-9", effective_date: app.now() + 5 * DAY };
  await approve(app, await propose(app, [publishingZone(redrawn)], heading));

  const records = (await publicRules(app)).binding.policies;
  const citedOn = (day) => {
    const at = app.now() + day * DAY;
    return citationsOf(
      app,
      records.find(({ period }) => period.start <= at && at < period.end),
    );
  };
  expect(await citedOn(3)).toMatchObject([{ reference: "Ord. 26-114", documents: [{ href: LINK.url }] }]);
  expect(referenceOf(await citedOn(6))).toBe("Ord. 26-114; Ord. 27-9");
});

test("a notice cites the reference and the documents in its mail, its webhook and its page", async () => {
  const { app, mailbox, send, provider } = await mailingApp();
  const { id } = await ordinance(app);
  await addLink(app, planner, id, LINK);
  await send();
  const swift = await provider("Swift", undefined, ["ops@swift.example"]);
  await approve(app, id);
  await send();

  const [{ text }] = mailbox.to("ops@swift.example");
  expect(text).toContain("Ord. 26-114");
  expect(text).toContain(`Document “Minutes”: ${LINK.url}`);
  const [{ decision, links }] = swift.notices();
  expect(decision).toMatchObject({ reference: "Ord. 26-114", documents: [LINK] });
  const page = await openNotice(app, new URL(links.acknowledge).searchParams.get("token"));
  expect(page).toMatchObject({ reference: "Ord. 26-114", documents: [{ href: LINK.url }] });
});

test("where all rules are private, only the notice of the provider that they bind opens the PDF", async () => {
  const app = await testApp();
  await updateSettings(app, admin, { providers: PROVIDERS });
  const plaza = publishingZone(await draftZone(app, { name: "Plaza", geography_json: square(-77.1) }));
  const { id } = await ordinance(app, { private: true, provider_ids: [PROVIDERS[0].id] }, [plaza]);
  const document = await attach(app, id);
  expect(await sharedDocuments(app.db.read, id)).toEqual([]);
  await approve(app, id);
  await expect(openPublicFile(app.db.read, document.id)).rejects.toMatchObject(NOT_FOUND);

  await expand(app, await app.db.read.outbox.findFirstOrThrow({ orderBy: { at: "desc" } }));
  const notices = await app.db.read.notice.findMany({ orderBy: { providerId: "asc" } });
  const [bound, other] = notices.map((notice) => wireNotice(app.config, notice, undefined));
  const tokenIn = (address) => new URL(address).searchParams.get("token");
  const file = await openNoticeFile(app, tokenIn(bound.decision.documents[0].url), document.id);
  expect(String(await bytesOf(file))).toBe(pdfWith("Whereas"));
  expect((await openNotice(app, tokenIn(other.links.acknowledge))).documents).toEqual([]);
  await expect(openNoticeFile(app, tokenIn(other.links.acknowledge), document.id)).rejects.toMatchObject(NOT_FOUND);
});

import { expect, test } from "vitest";
import { PICTURE } from "@/testing/documents";
import { mailingApp } from "@/testing/notices";
import { admin, publishedZone } from "@/testing/zones";
import { logoPath, removeLogo, setLogo } from "./logo";

test("mail carries the logo with the same text, in which no name turns into markup", async () => {
  const { app, mailbox, send, provider } = await mailingApp();
  await provider("Wheels", undefined, ["ops@wheels.example"]);
  const upload = (bytes) => setLogo(app, admin, async () => Buffer.from(bytes));
  await expect(upload("<svg onload='alert(1)'/>")).rejects.toThrow("must be a PNG or JPEG");
  await expect(upload(PICTURE.subarray(0, 40))).rejects.toThrow("cut short");
  await upload(PICTURE);
  await publishedZone(app, { name: '<img src="x"> Plaza' });
  await send();

  const { text, html, attachments } = mailbox.letters.at(-1);
  expect(text).toContain('<img src="x"> Plaza');
  expect(html.match(/<img [^>]*>/g)).toEqual([expect.stringContaining(`cid:${attachments[0].contentId.slice(1, -1)}`)]);
  expect(html).toContain(`<a href="${/\S+\/notice\?\S+/.exec(text)[0]}">`);
  expect(Buffer.from(attachments[0].content)).toEqual(PICTURE);

  await removeLogo(app, admin);
  await publishedZone(app);
  await send();
  expect([await logoPath(app), mailbox.letters.at(-1).html]).toEqual([null, undefined]);
});

import { type Actor, permit, permitReach } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { sha256 } from "@/lib/hash";
import { LIMITS } from "@/lib/limits";
import { badField } from "@/lib/refusal";

/** The kinds that every mail reader shows and that can hold no script, by their first bytes and by what ends them. */
const KINDS = [
  { mediaType: "image/png", start: "89504e470d0a1a0a", end: "49454e44ae426082" },
  { mediaType: "image/jpeg", start: "ffd8ff", end: "ffd9" },
];
const SUBJECT = { id: "settings", name: "Settings" };

export interface Logo {
  hash: string;
  mediaType: string;
  bytes: Buffer;
}

export function currentLogo({ db, cache }: App): Promise<Logo | null> {
  return cache.remember("logo", ["settings"], async () => {
    const row = await db.read.logo.findFirst();
    return { value: row && { hash: row.hash, mediaType: row.mediaType, bytes: Buffer.from(row.content, "base64") } };
  });
}

/** Another logo has another address, so a browser may keep each for good. */
export async function logoPath(app: App): Promise<string | null> {
  const logo = await currentLogo(app);
  return logo && `/logo?v=${logo.hash}`;
}

function permitChanging(actor: Actor): void {
  permit(actor, "settings:manage");
  permitReach(actor, null, "The logo");
}

/** `read` is given the limit in bytes. */
export async function setLogo(app: App, actor: Actor, read: (limit: number) => Promise<Buffer>): Promise<void> {
  permitChanging(actor);
  const bytes = await read(LIMITS.logoBytes);
  const kind = KINDS.find(({ start }) => bytes.toString("hex", 0, start.length / 2) === start);
  if (!kind) throw badField("file", "must be a PNG or JPEG picture");
  if (!bytes.includes(kind.end, 0, "hex")) throw badField("file", "is a picture that was cut short");
  const hash = sha256(bytes);
  await app.db.write(actor, async (write) => {
    await write.tx.logo.deleteMany();
    await write.tx.logo.createMany({ data: { hash, mediaType: kind.mediaType, content: bytes.toString("base64") } });
    write.touch("settings");
    write.audit("settings", "set-logo", SUBJECT);
  });
}

export async function removeLogo(app: App, actor: Actor): Promise<void> {
  permitChanging(actor);
  await app.db.write(actor, async (write) => {
    if ((await write.tx.logo.deleteMany()).count === 0) return;
    write.touch("settings");
    write.audit("settings", "remove-logo", SUBJECT);
  });
}

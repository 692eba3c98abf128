import { randomUUID } from "node:crypto";
import { type Actor, permit, reaches } from "@/lib/access/actor";
import { type Provider, permitManaging, requireNotEnded, subjectOfProvider } from "@/lib/access/permits/provider";
import { type Reach, storeReach } from "@/lib/access/reach";
import { DEFAULT_LIFETIME, insertToken } from "@/lib/access/tokens/create";
import { signToken } from "@/lib/access/tokens/signing";
import type { App } from "@/lib/app";
import type { Write } from "@/lib/db/write";
import { loadZoneCatalog } from "@/lib/geographies/catalog";
import { isEnding } from "@/lib/mds/policy/ending";
import { geographiesOfPolicies } from "@/lib/mds/policy/schema";
import { toMdsText } from "@/lib/mds/values";
import { contentOf, type NoticeContent, WELCOME } from "@/lib/notices/content";
import { describeStandingRules } from "@/lib/notices/describe";
import { storeNotice } from "@/lib/notices/expand";
import { type Address, addressesOf, linksOf } from "@/lib/notices/links";
import { binds } from "@/lib/notices/publication";
import { loadPolicyCatalog, type PolicyCatalog, type PublishedPolicy } from "@/lib/policies/catalog";
import { readTimeZones } from "@/lib/settings/time-zones";
import { formatCount } from "@/lib/words/units";
import { requireProvider } from "./provider";

export interface Welcome {
  noticeId: string;
  /** Its page has the addresses, the token and the rules, and acknowledges them. */
  link: string;
  token: string;
  addresses: Address[];
  ruleCount: number;
  /** The contacts that it is being mailed to. */
  mailedTo: string[];
}

/** The policies that bind a provider now or are to, private ones too. */
export function rulesBinding(catalog: PolicyCatalog, provider: Provider, now: number): PublishedPolicy[] {
  const stillBinds = ({ period }: PublishedPolicy): boolean => period.end > Math.max(now, period.start);
  return [...catalog.values()].filter((policy) => stillBinds(policy) && binds(policy, provider) && !isEnding(policy));
}

/** Whoever welcomes a provider sees the welcome, so it holds no private policy from beyond their reach. */
async function contentFor(write: Write, actor: Actor, provider: Provider): Promise<NoticeContent> {
  const { tx, now, memory, head } = write;
  const policyCatalog = await loadPolicyCatalog(tx, memory);
  const policies = rulesBinding(policyCatalog, provider, now).filter(
    ({ record }) => !record.private || reaches(actor, record.jurisdictionKey),
  );
  const catalogs = { policyCatalog, zoneCatalog: await loadZoneCatalog(tx, now, memory) };
  return {
    changes: describeStandingRules(policies, catalogs, await readTimeZones(tx), now),
    moreChanges: 0,
    ids: { policy: policies.map(({ policy_id }) => policy_id), geography: [], jurisdiction: [] },
    zoneIds: geographiesOfPolicies(policies),
    firstSequence: head.ledgerSequence,
  };
}

/** A welcome that is sent again was lost, and so was its token, unless that has been used. */
async function revokeLostToken({ tx, now }: Write, { welcomeId }: Provider): Promise<void> {
  const last = await tx.notice.findFirst({ where: { id: welcomeId ?? "", acknowledgedAt: null } });
  const id = last && contentOf(last).tokenId;
  if (id) await tx.token.updateMany({ where: { id, lastUsedAt: null, revokedAt: null }, data: { revokedAt: now } });
}

/** Gives a provider the addresses, a token, and every rule in force as one notice to acknowledge. */
export async function welcomeProvider(app: App, actor: Actor, givenId: unknown): Promise<Welcome> {
  permit(actor, "settings:manage");
  const { config } = app;
  return app.db.write(actor, async (write) => {
    const { tx, now, head } = write;
    const provider = await requireProvider(tx, givenId);
    permitManaging(actor, provider);
    requireNotEnded(provider, now);
    await revokeLostToken(write, provider);
    // What a city's admin issues makes no receipt beyond that city.
    const reach: Reach = actor.jurisdictions && provider.jurisdictions;
    // The welcome names the contacts that it goes to, so whoever sends it vouches for them.
    await tx.providerContact.updateMany({
      where: { providerId: provider.id, issuerReach: { not: null } },
      data: { issuerReach: storeReach(reach) },
    });
    const tokenRow = await insertToken(app, write, actor, {
      name: toMdsText(`${provider.name} (welcome)`),
      scopes: ["geographies:read:published"],
      providerId: provider.id,
      jurisdictions: reach,
      expiresAt: provider.endsAt === null ? undefined : Math.max(provider.endsAt, now + DEFAULT_LIFETIME),
    });
    const content = { ...(await contentFor(write, actor, provider)), tokenId: tokenRow.id };
    const ruleCount = content.changes.length;
    const noticeId = randomUUID();
    await storeNotice(app, write, {
      id: noticeId,
      providerId: provider.id,
      term: provider.term,
      at: now,
      sequence: head.ledgerSequence,
      jurisdictions: storeReach(reach),
      kind: WELCOME,
      title: ruleCount > 0 ? `Welcome: ${formatCount(ruleCount, "rule")} to acknowledge` : "Welcome",
      emergency: false,
      content: JSON.stringify(content),
    });
    await tx.provider.updateMany({ where: { id: provider.id }, data: { welcomeId: noticeId } });
    write.audit("provider", "welcome", subjectOfProvider(provider), { rules: ruleCount });

    const notice = await tx.notice.findUniqueOrThrow({ where: { id: noticeId } });
    const contacts = config.mail ? await tx.providerContact.findMany({ where: { providerId: provider.id } }) : [];
    return {
      noticeId,
      link: linksOf(config, notice, tokenRow.id).acknowledge,
      token: await signToken(config.secret, tokenRow),
      addresses: addressesOf(config, provider),
      ruleCount,
      mailedTo: contacts.map(({ email }) => email).sort(),
    };
  });
}

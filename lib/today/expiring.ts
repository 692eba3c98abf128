import { can } from "@/lib/access/actor";
import { managesProvider, readProviders } from "@/lib/access/permits/provider";
import { covers } from "@/lib/access/reach";
import { summariseToken } from "@/lib/access/tokens/list";
import { DAY } from "@/lib/clock";
import type { ProviderOverview } from "@/lib/providers/overview";
import { endingWords, formatEnd } from "@/lib/words/dates";
import { formatCount } from "@/lib/words/units";
import { DAYS_TO_RENEW, detailOf, foldRows, type Reader, type TodayRow } from "./row";

const TOKENS_PATH = "/admin/settings/tokens";

function permitRows({ viewer, timeZone, words }: Reader, providers: ProviderOverview[], until: number): TodayRow[] {
  return providers
    .map((provider) => ({ ...provider, endsAt: provider.endsAt ?? Infinity }))
    .filter(({ endsAt }) => endsAt < until)
    .sort((one, other) => one.endsAt - other.endsAt)
    .map((provider) => {
      const { id, name, endsAt, permitNumber, ownRules } = provider;
      const outlasting = ownRules.names.length;
      return {
        key: id,
        title: `The permit of ${name}`,
        detail: detailOf(
          `Runs until ${formatEnd(endsAt, timeZone, words)}`,
          permitNumber,
          outlasting > 0 && `${formatCount(outlasting, "rule", undefined, words)} of its own would outlast it`,
        ),
        action: managesProvider(viewer, provider) ? "Extend or end" : "Open",
        path: `/admin/providers/${id}`,
      };
    });
}

async function tokenRows({ app, actor, now, timeZone, words }: Reader, until: number): Promise<TodayRow[]> {
  if (!can(actor, "tokens:manage")) return [];
  const working = await app.db.read.token.findMany({
    where: { revokedAt: null, expiresAt: { gt: now } },
    orderBy: { expiresAt: "asc" },
  });
  const tokens = working.filter(({ expiresAt }) => expiresAt < until);
  const holders = tokens.length > 0 ? await readProviders(app.db.read) : [];
  const rows = tokens.flatMap((token): TodayRow[] => {
    const holder = holders.find(({ id }) => id === token.providerId);
    const { id, name, expiresAt, status, jurisdictions } = summariseToken(token, now, holder, app.config.secret);
    if (status !== "active" || !covers(actor.jurisdictions, jurisdictions)) return [];
    const isReplaced = working.some(
      (other) =>
        holder &&
        other.providerId === holder.id &&
        other.expiresAt >= until &&
        (other.lastUsedAt ?? 0) > (token.lastUsedAt ?? 0),
    );
    // One that lasts as long as its permit needs no successor.
    if (isReplaced || (holder?.endsAt ?? Infinity) <= expiresAt) return [];
    const detail = detailOf(`Expires ${endingWords(expiresAt, timeZone, words)}`, holder?.name);
    const path = holder ? `/admin/providers/${holder.id}` : TOKENS_PATH;
    return [{ key: id, title: `The token “${name}”`, detail, action: "Replace", path }];
  });
  return foldRows(rows, (count) => ({
    title: `${words.number(count)} tokens expire`,
    action: "Replace",
    path: TOKENS_PATH,
  }));
}

/** The permits that are about to end, and for someone who manages tokens, those too. */
export async function expiringRows(reader: Reader, providers: ProviderOverview[]): Promise<TodayRow[]> {
  const until = reader.now + DAYS_TO_RENEW * DAY;
  return [...permitRows(reader, providers, until), ...(await tokenRows(reader, until))];
}

import { COMMAND_LINE } from "@/lib/access/actor";
import { hasEnded, readProviders } from "@/lib/access/permits/provider";
import { isSealedUnder } from "@/lib/access/sealed";
import { listTokens } from "@/lib/access/tokens/list";
import type { App } from "@/lib/app";
import { formatCount } from "@/lib/words/units";

/**
 * What would be in use, had it not been made under another secret than this process has: "2 API tokens and 1 webhook".
 * Null where there is nothing.
 */
export async function describeLockedOut(app: App): Promise<string | null> {
  const { read } = app.db;
  const ended = (await readProviders(read)).filter((provider) => hasEnded(provider, app.now()));
  const inUse = { where: { providerId: { notIn: ended.map(({ id }) => id) } }, select: { sealed: true } };
  const isLockedOut = ({ sealed }: { sealed: string | null }): boolean =>
    sealed !== null && !isSealedUnder(app.config.secret, sealed);
  const tokens = (await listTokens(app, COMMAND_LINE)).filter(({ status }) => status === "other-secret");
  const webhooks = (await read.webhook.findMany(inUse)).filter(isLockedOut);
  const feeds = (await read.providerFeed.findMany(inUse)).filter(isLockedOut);
  const counted = ({ length }: unknown[], one: string, many: string): string[] =>
    length === 0 ? [] : [formatCount(length, one, many)];
  const parts = [
    ...counted(tokens, "API token", "API tokens"),
    ...counted(webhooks, "webhook", "webhooks"),
    ...counted(feeds, "GBFS address", "GBFS addresses"),
  ];
  return new Intl.ListFormat("en-GB").format(parts) || null;
}

// OAuth 2 client credentials: https://www.rfc-editor.org/rfc/rfc6749#section-4.4

import { z } from "zod";
import type { Config, MailOAuth } from "@/lib/config";
import { hashJson } from "@/lib/hash";
import { type SharedCache, sharedCache } from "@/lib/jobs/shared-cache";
import { tryJson } from "@/lib/json";
import { outboundFor } from "@/lib/outbound/connection";
import { postForm } from "@/lib/outbound/request";
import { isRefusal } from "@/lib/refusal";
import { mailRefusal, printableCause } from "./mail-faults";

const TOKEN_SECONDS = 10;
/** For a server that does not say how long its token lasts. */
const ASSUMED_SECONDS = 300;
/** Of a token's lifetime. The rest is left for a mail that is already on its way. */
const SHARE_USED = 0.8;
const NO_TOKEN = "No token for the mail server:";

export interface MailToken {
  value: string;
  renewAt: number;
}

const grantSchema = z.object({
  access_token: z.string().regex(/^[ -~]+$/),
  expires_in: z.coerce.number().positive().catch(ASSUMED_SECONDS),
});
const denialSchema = z.object({ error: z.string(), error_description: z.string().optional().catch(undefined) });

// On globalThis because the server and Next each hold their own copy of this module.
const holder = globalThis as { zonebookMailTokens?: SharedCache<MailToken> };
holder.zonebookMailTokens ??= sharedCache({ max: 1 });
const tokens = holder.zonebookMailTokens;

async function requestToken(config: Config, oauth: MailOAuth): Promise<MailToken> {
  const { tokenUrl, clientId, clientSecret, scope } = oauth;
  const form = { grant_type: "client_credentials", client_id: clientId, client_secret: clientSecret, scope };
  const askedAt = Date.now();
  const asking = postForm(outboundFor(config, "mail"), tokenUrl, form, { seconds: TOKEN_SECONDS });
  const { status, text } = await asking.catch((error) => {
    if (!isRefusal(error)) throw error;
    throw mailRefusal(`${NO_TOKEN} ${error.message}`, error.code === "failed_dependency" ? "connection" : "set-up");
  });
  const answer = tryJson(text);
  const grant = status === 200 ? grantSchema.safeParse(answer).data : undefined;
  if (grant) return { value: grant.access_token, renewAt: askedAt + grant.expires_in * 1000 * SHARE_USED };

  const denial = denialSchema.safeParse(answer).data;
  const words = denial ? [denial.error, denial.error_description].filter(Boolean).join(": ") : "no access token";
  const secretAsSent = new URLSearchParams({ "": clientSecret }).toString().slice(1);
  const cause = printableCause(words, [secretAsSent, clientSecret]);
  const isBusy = status >= 500 || status === 429;
  throw mailRefusal(
    `${NO_TOKEN} ${new URL(tokenUrl).host} answered ${status} with ${cause}`,
    isBusy ? "connection" : "set-up",
  );
}

/** The token that this process holds, or a new one if that is nearly over or is the one that was `refused`. */
export function mailToken(config: Config, oauth: MailOAuth, refused?: MailToken): Promise<MailToken> {
  const key = hashJson(oauth);
  const kept = tokens.peek(key);
  if (kept && (kept === refused || Date.now() >= kept.renewAt)) tokens.delete(key);
  return tokens.forceFetch(key, { context: () => requestToken(config, oauth) });
}

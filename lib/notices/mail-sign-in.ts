import type { MailConfig } from "@/lib/config";

const MICROSOFT_365 = /^smtp(-legacy)?\.office365\.(com|us)$/i;

/** How Zonebook signs in to the mail server, with nothing secret. */
export interface MailSignIn {
  words: string;
  warning: string | null;
}

export function mailSignIn({ url, oauth }: MailConfig): MailSignIn {
  const { hostname, password } = new URL(url);
  if (oauth) {
    const words = `Zonebook signs in to ${hostname} as ${oauth.user}, with OAuth 2 tokens from ${new URL(oauth.tokenUrl).host}.`;
    return { words, warning: null };
  }
  if (!password) return { words: `Zonebook uses ${hostname} without signing in.`, warning: null };
  const warning = MICROSOFT_365.test(hostname)
    ? "Microsoft 365 is withdrawing password sign-in. Set ZONEBOOK_SMTP_OAUTH_TOKEN_URL, " +
      "ZONEBOOK_SMTP_OAUTH_CLIENT_ID and ZONEBOOK_SMTP_OAUTH_CLIENT_SECRET on the server."
    : null;
  return { words: `Zonebook signs in to ${hostname} with a password.`, warning };
}

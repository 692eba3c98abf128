// What the browser and the server agree on about single sign-on.

/** Ends the redirect address that the provider is told: /api/auth/callback/oidc. */
export const SSO_PROVIDER_ID = "oidc";

/** Carries a one-time link's secret across the trip to the provider. */
export const LINK_COOKIE = "zonebook-link";

const SSO_FAILURES = {
  "sso-uninvited": "That account has no access here. Ask an admin to invite the email address that it uses.",
  "sso-unverified":
    "Your sign-in service did not confirm your email address. Start from your invitation link, with the account that it was sent to, or ask an admin for a new link.",
  "sso-other-identity": "Another account has already signed in with that email address. Ask an admin for a reset link.",
};

export type SsoFailure = keyof typeof SSO_FAILURES;

/** In words, the `error` that the sign-in page was sent back with. Any other than ours is next-auth's. */
export function ssoFailureWords(code: string): string {
  if (Object.hasOwn(SSO_FAILURES, code)) return SSO_FAILURES[code as SsoFailure];
  return "Single sign-on did not finish. Try again. If it fails again, the server's log has the cause.";
}

/** The `prompt` that lets someone choose another account. Most providers refuse `select_account`, and Google `login`. */
export function anotherAccountPrompt(issuer: string): string {
  return /^(accounts\.google|login\.microsoftonline)\.com$/.test(new URL(issuer).hostname) ? "select_account" : "login";
}

/** So much of a secret's beginning is enough to tell it from other words. */
export const TELLING_LENGTH = 6;

/** Another server's words without our secrets, which it may repeat. A quotation may stop in the middle of one. */
export function redactText(text: string, secrets: string[]): string {
  // Longest first, since one secret may hold another.
  const given = secrets.filter(Boolean).sort((one, other) => other.length - one.length);
  const withoutWhole = given.reduce((rest, secret) => rest.replaceAll(secret, "…"), text);
  return given.reduce((rest, secret) => {
    const at = rest.indexOf(secret.slice(0, TELLING_LENGTH));
    return at < 0 ? rest : `${rest.slice(0, at)}…`;
  }, withoutWhole);
}

/** A web address without its password and query, where keys usually are. Other text stays as it is. */
export function redactAddress(text: string): string {
  if (!/^https?:\/\//.test(text)) return text;
  return text.replace(/(?<=^https?:\/\/)[^/]*@/, "").replace(/\?.*/s, "?…");
}

/** A value as it may be kept for ever, with every web address in it redacted. */
export function redactAddresses(value: unknown): unknown {
  const json = JSON.stringify(value ?? null);
  return JSON.parse(json, (_field, item) => (typeof item === "string" ? redactAddress(item) : item));
}

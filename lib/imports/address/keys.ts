export const KEY_PARAMETER = /token|key$|secret|passw|^(auth|sig|signature|pwd)$|^x-(amz|goog)-/i;

/** An address as it is remembered, which is where staff and tokens that read metadata can see it. */
export function withoutSecrets(address: string): string {
  const url = Object.assign(new URL(address), { username: "", password: "", hash: "" });
  for (const name of [...url.searchParams.keys()]) if (KEY_PARAMETER.test(name)) url.searchParams.delete(name);
  return url.href;
}

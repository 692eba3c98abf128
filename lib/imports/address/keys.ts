import { withSignInOf } from "@/lib/gbfs/discovery";

const KEY_PARAMETER = /token|key$|secret|passw|^(auth|sig|signature|pwd)$|^x-(amz|goog)-/i;

/** An address as it is remembered, which is where staff and tokens that read metadata can see it. */
export function withoutSecrets(address: string): string {
  const url = Object.assign(new URL(address), { username: "", password: "", hash: "" });
  for (const name of [...url.searchParams.keys()]) if (KEY_PARAMETER.test(name)) url.searchParams.delete(name);
  return url.href;
}

const keyParametersOf = (url: URL): [string, string][] =>
  [...url.searchParams].filter(([name]) => KEY_PARAMETER.test(name));

/** An address with those keys of `given` that it lacks. A key goes only to the server that it was given for. */
export function withKeysOf(given: URL, address: URL): URL {
  if (address.origin !== given.origin) return address;
  const keyed = new URL(withSignInOf(given, address));
  const lacking = keyParametersOf(given).filter(([name]) => !keyed.searchParams.has(name));
  const pairs = lacking.map((pair) => pair.map(encodeURIComponent).join("="));
  keyed.search = [keyed.search, ...pairs].filter(Boolean).join("&");
  return keyed;
}

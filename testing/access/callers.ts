import { setTimeout } from "node:timers/promises";
import { decodeJwt, SignJWT, UnsecuredJWT } from "jose";
import { SCOPE_NAMES } from "@/lib/access/permissions";
import { client, PASSWORD, sessionCookie } from "../http";
import { PROVIDER } from "./county";

const REACHES = { "": null, " in Miami": ["miami"], " in Doral": ["doral"] };

/** `{name, headers}`, with `role` for a good session or `scopes` for a good token, and `reach` for either. */
export async function makeCallers(server, county) {
  async function person(name, role, reach) {
    const { person, url } = await county.invite({ name: "Staff", role, jurisdictions: reach });
    const secret = new URL(url).searchParams.get("token");
    await client(server.url)("POST", "/api/welcome", { secret, password: PASSWORD });
    const headers = {};
    const signIn = async () => Object.assign(headers, { cookie: await sessionCookie(server.url, person.email) });
    await signIn();
    return { name, role, reach, headers, signIn, id: person.id };
  }
  const bearing = (name, jwt) => ({ name, headers: { authorization: `Bearer ${jwt}` } });
  async function token(name, { scopes = SCOPE_NAMES, reach = null, ...fields } = {}) {
    const { id, token: jwt } = await county.createToken({ name: "Program", scopes, jurisdictions: reach, ...fields });
    return { ...bearing(name, jwt), scopes, reach, providerId: fields.providerId, id, jwt };
  }

  const expiresAt = Date.now() + 2000;
  const expired = await token("", { expiresAt });
  const revoked = await token("");
  await county.send("DELETE", `/api/tokens/${revoked.id}`);
  const disabled = await person("", "admin", null);
  await county.send("PATCH", `/api/people/${disabled.id}`, { disabled: true });
  const claims = decodeJwt((await token("")).jwt);
  const forged = await new SignJWT(claims).setProtectedHeader({ alg: "HS256" }).sign(new Uint8Array(32));

  const callers = [
    { name: "nobody", headers: {} },
    { name: "a disabled admin", headers: disabled.headers },
    { ...bearing("an expired token", expired.jwt), isBadToken: true },
    { ...bearing("a revoked token", revoked.jwt), isBadToken: true },
    { ...bearing("an unsigned token", new UnsecuredJWT(claims).encode()), isBadToken: true },
    { ...bearing("a wrongly signed token", forged), isBadToken: true },
    await token("the named provider's token", { scopes: [], providerId: PROVIDER }),
    await token("another provider's token", { scopes: [], providerId: crypto.randomUUID() }),
  ];
  for (const [where, reach] of Object.entries(REACHES)) {
    for (const role of ["viewer", "planner", "admin"]) callers.push(await person(role + where, role, reach));
    callers.push(await token(`a token${where}`, { reach }));
  }
  const shortOf = {};
  for (const scope of SCOPE_NAMES) {
    shortOf[scope] = await token(`a token without ${scope}`, { scopes: SCOPE_NAMES.filter((held) => held !== scope) });
  }
  await setTimeout(Math.max(0, expiresAt - Date.now()));
  return { callers, shortOf };
}

import { client, sessionCookie } from "../testing/http";

/** A client that throws unless its request succeeds. */
export function orThrow(call) {
  return async (method, address, body = undefined) => {
    const answer = await call(method, address, body);
    if (answer.status < 300) return answer;
    throw new Error(`${method} ${address} answered ${answer.status}: ${answer.text.slice(0, 500)}`);
  };
}

/** Calls the screens' API as the admin, and gives the body of each answer. */
export async function adminOf({ url }) {
  const call = orThrow(client(url, { cookie: await sessionCookie(url, "admin@example.gov") }));
  return async (...request) => (await call(...request)).body;
}

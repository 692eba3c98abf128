export const PASSWORD = "correct horse battery";

/** Calls a server with fixed headers: `call("POST", "/geographies", body)` gives `{status, headers, text, body}`. */
export function client(url, fixed = {}) {
  return async (method, path, body = undefined, headers = {}) => {
    const response = await fetch(url + path, {
      method,
      headers: { ...fixed, ...headers },
      body: typeof body === "string" || body instanceof Uint8Array ? body : JSON.stringify(body),
      redirect: "manual",
    });
    const text = await response.text();
    const isJson = text && /json/.test(response.headers.get("content-type"));
    return { status: response.status, headers: response.headers, text, body: isJson ? JSON.parse(text) : undefined };
  };
}

export const bearer = (url, token) => client(url, { authorization: `Bearer ${token}` });

const cookiesOf = (response) => response.headers.getSetCookie().map((cookie) => cookie.split(";")[0]);

/** Signs in through next-auth, and gives the session's `name=value`, or undefined when refused. */
export async function sessionCookie(url, email, password = PASSWORD) {
  const form = await fetch(`${url}/api/auth/csrf`);
  const response = await fetch(`${url}/api/auth/callback/credentials`, {
    method: "POST",
    headers: { cookie: cookiesOf(form).join("; ") },
    body: new URLSearchParams({ csrfToken: (await form.json()).csrfToken, email, password, json: "true" }),
    redirect: "manual",
  });
  return cookiesOf(response).find((cookie) => cookie.includes("session-token"));
}

/** Signs out through next-auth, as the account menu does. */
export async function signOut(url, cookie) {
  const form = await fetch(`${url}/api/auth/csrf`);
  await fetch(`${url}/api/auth/signout`, {
    method: "POST",
    headers: { cookie: [cookie, ...cookiesOf(form)].join("; ") },
    body: new URLSearchParams({ csrfToken: (await form.json()).csrfToken, json: "true" }),
  });
}

export const setUpFields = (server) => ({
  secret: new URL(server.setUpLink()).searchParams.get("token"),
  name: "City Admin",
  email: "admin@example.gov",
  password: PASSWORD,
  agencyName: "Example City",
  timeZone: "America/New_York",
  units: "imperial",
  currency: "USD",
  homeView: { center: [-77.035, 38.905], zoom: 14 },
});

/** Completes set-up with admin@example.gov, in Washington, DC. */
export async function setUp(server, fields = {}) {
  const { status, text } = await client(server.url)("POST", "/api/setup", { ...setUpFields(server), ...fields });
  if (status !== 200) throw new Error(`Set-up failed: ${text}`);
}

/** A client with the session of the admin that `setUp` made. */
export const signedInAdmin = async ({ url }) => client(url, { cookie: await sessionCookie(url, "admin@example.gov") });

/** Adds a planner to a server that is set up, and gives a client with that person's session. */
export async function signedInPlanner(server, email = "requests@example.gov") {
  await server.run(["user", "add", email, "--role", "planner", "--name", "City Planner"], PASSWORD);
  return client(server.url, { cookie: await sessionCookie(server.url, email) });
}

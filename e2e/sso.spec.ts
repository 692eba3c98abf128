import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { connect } from "node:net";
import { pipeline } from "node:stream";
import Provider from "oidc-provider";
import { emptyEnvironment } from "../testing/database";
import { client, signOut } from "../testing/http";
import { startServer } from "../testing/server";
import { test as base, button, expect, expectAccessible } from "./fixtures";

/** Zonebook beside a real OIDC server. Whatever is typed there as a login is that account's email. */
const test = base.extend({
  oidc: [{ algorithm: "RS256" }, { option: true }],
  server: async ({ oidc }, use) => {
    const listener = createServer().listen(0, "127.0.0.1");
    await once(listener, "listening");
    const issuer = `http://127.0.0.1:${listener.address().port}`;
    const tunnels = [];
    const proxy = createServer().listen(0, "127.0.0.1");
    proxy.on("connect", (request, socket) => {
      tunnels.push(request.url);
      const onward = connect(listener.address().port, "127.0.0.1", () => socket.write("HTTP/1.1 200 OK\r\n\r\n"));
      pipeline(socket, onward, socket, () => undefined);
    });
    await once(proxy, "listening");
    const { env, remove } = await emptyEnvironment();
    const server = await startServer({
      ...env,
      ...(oidc.isBehindProxy && { http_proxy: `127.0.0.1:${proxy.address().port}`, no_proxy: "" }),
      ZONEBOOK_OIDC_ISSUER: issuer,
      ZONEBOOK_OIDC_CLIENT_ID: "zonebook",
      ZONEBOOK_OIDC_CLIENT_SECRET: "a test secret",
      ZONEBOOK_OIDC_NAME: "County ID",
    });
    const redirect_uris = [`${server.url}/api/auth/callback/oidc`];
    const provider = new Provider(issuer, {
      clients: [
        {
          client_id: "zonebook",
          client_secret: "a test secret",
          redirect_uris,
          id_token_signed_response_alg: oidc.algorithm,
        },
      ],
      jwks: {
        keys: [
          generateKeyPairSync("rsa", { modulusLength: 2048 }),
          generateKeyPairSync("ec", { namedCurve: "P-256" }),
        ].map(({ privateKey }) => privateKey.export({ format: "jwk" })),
      },
      claims: { email: ["email", "email_verified", "xms_edov"], profile: ["name"] },
      cookies: { keys: ["a test key"] },
      findAccount: (_, email) => ({
        accountId: email,
        claims: () => ({ sub: email, email, ...(oidc.claims ?? { email_verified: !email.startsWith("unverified") }) }),
      }),
    });
    const answer = provider.callback();
    listener.on("request", (request, response) =>
      server.isUserinfoDown && request.url === "/me" ? response.writeHead(503).end() : answer(request, response),
    );
    await use(Object.assign(server, { issuer, tunnels }));
    await server.stop();
    await remove();
    listener.closeAllConnections();
    listener.close();
    proxy.close();
  },
});

/** Follows a button of the sign-in page through the OIDC server's own pages. */
async function signInWith(page, name, email) {
  await page.getByRole("button", { name }).click();
  await page.locator("[name=login]").fill(email);
  await page.locator("[name=password]").fill("anything");
  await page.getByRole("button", { name: "Sign-in" }).click();
  await button(page, "Continue").click();
}

test("invited people sign in through an OIDC server, and nobody else does", async ({ page, context, admin }) => {
  const invite = async (email) =>
    (await admin("POST", "/api/people", { email, name: "Planner", role: "planner" })).body;
  const signedIn = page.getByRole("button", { name: "Account: Planner" });

  async function signInAs(email, from = "/sign-in") {
    await context.clearCookies();
    await page.goto(from);
    await signInWith(page, "Continue with County ID", email);
  }

  await signInAs("stranger@example.gov");
  await expect(page.getByText("That account has no access here.")).toBeVisible();
  await expectAccessible(page);

  const { person } = await invite("planner@example.gov");
  await signInAs("planner@example.gov", "/admin/account");
  await expect(page.getByText("You use single sign-on")).toBeVisible();

  await admin("PATCH", `/api/people/${person.id}`, { disabled: true });
  await page.reload();
  await expect(page).toHaveURL(/sign-in/);
  await signInAs("planner@example.gov");
  await expect(page.getByText("That account has no access here.")).toBeVisible();

  const { url } = await invite("unverified@example.gov");
  await signInAs("unverified@example.gov");
  await expect(page.getByText("did not confirm your email address")).toBeVisible();
  await signInAs("unverified@example.gov", url);
  await expect(signedIn).toBeVisible();
  await signInAs("unverified@example.gov");
  await expect(signedIn).toBeVisible();

  const { name, value } = (await context.cookies()).find((cookie) => cookie.name.includes("session-token"));
  const session = `${name}=${value}`;
  const { origin } = new URL(page.url());
  const status = async () => (await client(origin, { cookie: session })("GET", "/api/geographies")).status;
  expect(await status()).toBe(200);
  await signOut(origin, session);
  expect(await status()).toBe(401);
});

test.describe("a provider behind a proxy, that signs with ES256 and vouches as Entra ID does", () => {
  test.use({ oidc: { algorithm: "ES256", claims: { xms_edov: "1" }, isBehindProxy: true } });

  test("lets a refused person pick another account, and a linked one in while userinfo is down", async ({
    page,
    context,
    admin,
    server,
  }) => {
    await admin("POST", "/api/people", { email: "planner@example.gov", name: "Planner", role: "planner" });
    await context.clearCookies();
    await page.goto("/sign-in");
    await signInWith(page, "Continue with County ID", "stranger@example.gov");
    await signInWith(page, "Use another account with County ID", "planner@example.gov");
    await expect(page.getByRole("button", { name: "Account: Planner" })).toBeVisible();
    expect(new Set(server.tunnels)).toEqual(new Set([new URL(server.issuer).host]));

    server.isUserinfoDown = true;
    await context.clearCookies();
    await page.goto("/sign-in");
    await signInWith(page, "Continue with County ID", "planner@example.gov");
    await expect(page.getByRole("button", { name: "Account: Planner" })).toBeVisible();

    await page.request.get("/api/auth/callback/oidc?error=access_denied&error_description=Not+assigned");
    await expect.poll(() => server.output.stderr).toContain('"description":"Not assigned"');
  });
});

import { once } from "node:events";
import { createServer } from "node:http";
import Provider from "oidc-provider";
import { emptyEnvironment } from "../testing/database";
import { startServer } from "../testing/server";
import { test as base, expect, expectAccessible } from "./fixtures";

/** Zonebook beside a real OIDC server. Whatever is typed there as a login is that account's email. */
const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  server: async ({}, use) => {
    const listener = createServer().listen(0, "127.0.0.1");
    await once(listener, "listening");
    const issuer = `http://127.0.0.1:${listener.address().port}`;
    const { env, remove } = await emptyEnvironment();
    const server = await startServer({
      ...env,
      ZONEBOOK_OIDC_ISSUER: issuer,
      ZONEBOOK_OIDC_CLIENT_ID: "zonebook",
      ZONEBOOK_OIDC_CLIENT_SECRET: "a test secret",
      ZONEBOOK_OIDC_NAME: "County ID",
    });
    const redirect_uris = [`${server.url}/api/auth/callback/oidc`];
    const provider = new Provider(issuer, {
      clients: [{ client_id: "zonebook", client_secret: "a test secret", redirect_uris }],
      claims: { email: ["email", "email_verified"], profile: ["name"] },
      cookies: { keys: ["a test key"] },
      findAccount: (_, email) => ({
        accountId: email,
        claims: () => ({ sub: email, email, email_verified: !email.startsWith("unverified") }),
      }),
    });
    listener.on("request", provider.callback());
    await use(server);
    await server.stop();
    await remove();
    listener.closeAllConnections();
    listener.close();
  },
});

test("invited people sign in through an OIDC server, and nobody else does", async ({ page, context, admin }) => {
  const invite = async (email) =>
    (await admin("POST", "/api/people", { email, name: "Planner", role: "planner" })).body;
  const signedIn = page.getByRole("button", { name: "Account: Planner" });

  async function signInAs(email, from = "/sign-in") {
    await context.clearCookies();
    await page.goto(from);
    await page.getByRole("button", { name: "Continue with County ID" }).click();
    await page.locator("[name=login]").fill(email);
    await page.locator("[name=password]").fill("anything");
    await page.getByRole("button", { name: "Sign-in" }).click();
    await page.getByRole("button", { name: "Continue", exact: true }).click();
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
});

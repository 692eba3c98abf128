import AxeBuilder from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";
import { emptyEnvironment } from "../testing/database";
import { client, PASSWORD, sessionCookie, setUp } from "../testing/http";
import { startServer } from "../testing/server";
import { awaitHydration } from "./hydration";

export { expect };

/** Each test gets its own production server and empty database. No request leaves this machine. */
export const test = base.extend({
  /** What the server's environment holds beside its database. Tests start the servers that it calls on loopback. */
  serverEnv: { ZONEBOOK_OUTBOUND_ALLOW: "127.0.0.1" },
  server: async ({ serverEnv }, use) => {
    const { env, remove } = await emptyEnvironment();
    const server = await startServer({ ...env, ...serverEnv });
    await use(server);
    await server.stop();
    await remove();
    expect(server.output.stderr, "the server logged an error").not.toContain('"level":50');
  },
  baseURL: ({ server }, use) => use(server.url),
  /** What the browser may log as an error. Refused tiles and expected 4xx answers are logged by it, not by us. */
  expectedErrors: [/^Failed to load resource/, { option: true }],
  context: async ({ context, expectedErrors }, use) => {
    const faults = [];
    context.on("page", awaitHydration);
    context.on("weberror", (error) => faults.push(error.error().stack));
    context.on("console", (message) => {
      if (message.type() === "error" && !expectedErrors.test(message.text())) faults.push(message.text());
    });
    await use(context);
    expect(faults, "errors in the browser").toEqual([]);
  },
  /** Sets the agency up and signs the browser in as its admin. The value calls the server as that admin. */
  admin: async ({ server, context }, use) => {
    await setUp(server);
    await use(await signIn(server, context, "admin@example.gov"));
  },
});

/** Signs the browser in without the form, and returns a client with the same session. */
export async function signIn(server, context, email) {
  const cookie = await sessionCookie(server.url, email);
  const [name, value] = cookie.split("=");
  await context.addCookies([{ name, value, url: server.url }]);
  return client(server.url, { cookie });
}

/** As the `admin` fixture does, in an agency that starts with the sample city. */
export async function setUpSample(server, context, fields = {}) {
  await setUp(server, { sample: true, ...fields });
  return signIn(server, context, "admin@example.gov");
}

export const addPlanner = (server, email = "planner@example.gov") =>
  server.run(["user", "add", email, "--role", "planner", "--name", "City Planner"], PASSWORD);

/** A button in a page or a part of one, by its whole name or by a pattern. */
export const button = (scope, name) => scope.getByRole("button", { name, exact: true });

export async function expectAccessible(page) {
  // Next takes the title away for a moment when it refreshes a page. This waits for it, and axe's rule would not.
  await expect(page).toHaveTitle(/\S/);
  const { violations } = await new AxeBuilder({ page })
    // The other mode opens a page of its own for each check, which only frames of another origin need.
    .setLegacyMode(page.frames().length === 1)
    // Naming every element that passes is slow, and nothing reads it.
    .options({ resultTypes: ["violations"] })
    .withTags(["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"])
    .disableRules("document-title")
    .analyze();
  expect(
    violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`)),
  ).toEqual([]);
}

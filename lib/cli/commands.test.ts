import { statSync } from "node:fs";
import { expect, test } from "vitest";
import { bearer, client, PASSWORD, sessionCookie, setUp } from "@/testing/http";
import { startServer, zonebook } from "@/testing/server";
import { testEnvironment, testServer } from "@/testing/temporary";

test("a busy port or a bad setting gets one line", async () => {
  const server = await testServer();
  const { port } = new URL(server.url);
  const cases = [
    [{ PORT: port }, `Port ${port} is already in use`],
    [{ PORT: "eighty" }, "PORT: must be a whole number"],
    [{ ZONEBOOK_URL: "zones.example.gov" }, "ZONEBOOK_URL: must be an address"],
    [{ ZONEBOOK_SECRET: "short" }, "ZONEBOOK_SECRET: must be at least"],
    [{ DATABASE_URL: "mysql://db" }, "DATABASE_URL: must start with"],
    [{ ZONEBOOK_DATA_DIR: import.meta.filename }, "ZONEBOOK_DATA_DIR: cannot use"],
  ];
  for (const [env, line] of cases) {
    const { code, stdout, stderr } = await zonebook({ ...server.env, ...env }, ["serve"]);
    expect([code, stdout, stderr.trimEnd().split("\n")]).toEqual([1, "", [expect.stringContaining(line)]]);
  }
});

test("the set-up link works once, and is the only way to a first admin", async () => {
  const server = await testServer();
  expect(statSync(`${server.env.ZONEBOOK_DATA_DIR}/secret`).mode & 0o077).toBe(0);
  await expect(setUp(server, { secret: "guess" })).rejects.toThrow(/set-up link is wrong/);
  await setUp(server, { sample: true });
  await expect(setUp(server, { email: "second@example.gov" })).rejects.toThrow(/already used/);

  const { geographies } = (await client(server.url)("GET", "/geographies")).body;
  expect(geographies.length).toBeGreaterThan(3);
  for (const { name } of geographies) expect(name).toContain("(sample)");
  const again = await startServer(server.env);
  await again.stop();
  expect(again.output.stdout).not.toContain("/setup");
});

test("people and tokens are managed before set-up and beside a running server", async () => {
  const env = await testEnvironment();
  const add = ["user", "add", "Planner@Example.gov", "--role", "planner"];
  expect(await zonebook(env, add, "short\n")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("password: must be at least"),
  });
  expect((await zonebook(env, add, `${PASSWORD}\n`)).code).toBe(0);

  const server = await testServer(env);
  const planner = client(server.url, { cookie: await sessionCookie(server.url, "planner@example.gov") });
  expect((await planner("GET", "/api/geographies")).status).toBe(200);
  await server.run(["user", "reset-password", "planner@example.gov"], "another long password");
  expect((await planner("GET", "/api/geographies")).status).toBe(401);
  expect(await sessionCookie(server.url, "planner@example.gov")).toBeUndefined();
  expect(await sessionCookie(server.url, "planner@example.gov", "another long password")).toBeDefined();

  await expect(server.token("geographies:eat")).rejects.toThrow(/is not a scope/);
  const reader = bearer(server.url, await server.token("geographies:read:unpublished"));
  expect((await reader("GET", "/geographies/meta")).status).toBe(200);
  const [id, status] = (await server.run(["token", "list"])).split("\t");
  expect(status).toBe("active");
  await server.run(["token", "revoke", id]);
  expect((await reader("GET", "/geographies/meta")).body.error_description).toBe("The token is revoked.");
});

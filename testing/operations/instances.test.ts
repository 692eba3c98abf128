import { request } from "node:https";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { emptyEnvironment } from "@/testing/database";
import { bearer, client, PASSWORD, setUp } from "@/testing/http";
import { startServer, zonebook } from "@/testing/server";
import { ADMIN, AUTHOR, closure, draft, logOf, publish, published, publishedIds } from "./city";
import { freePort, hasNginx, hasPostgres, startNginx, startPostgres } from "./programs";

describe.skipIf(!hasPostgres || !hasNginx)("two instances behind nginx, on one PostgreSQL", () => {
  let postgres;
  let nginx;
  let origin;
  let instances;
  let admins;
  let signedIn;
  let cookie;
  const folders = [];

  /** Through nginx, from an address that is not the proxy's. */
  const viaProxy = (path, { method = "GET", headers = {}, body } = {}) =>
    new Promise((resolve, reject) => {
      const options = { method, headers, ca: nginx.certificate, servername: "", localAddress: "127.0.0.7" };
      request(origin + path, options, async (response) => {
        resolve({ status: response.statusCode, headers: response.headers, text: await text(response) });
      })
        .on("error", reject)
        .end(body);
    });
  const cookiesOf = ({ headers }) => headers["set-cookie"].map((line) => line.split(";")[0]).join("; ");

  beforeAll(async () => {
    postgres = await startPostgres();
    const port = await freePort();
    const ports = [await freePort(), await freePort()];
    origin = `https://127.0.0.1:${port}`;
    const shared = {
      DATABASE_URL: postgres.url,
      ZONEBOOK_SECRET: "a secret that both instances are given",
      ZONEBOOK_URL: origin,
      ZONEBOOK_TRUSTED_PROXIES: "127.0.0.1",
    };
    // At once, so that both find the database empty.
    instances = await Promise.all(
      ports.map(async (own) => {
        const folder = await emptyEnvironment(null);
        folders.push(folder);
        const server = await startServer({ ...folder.env, ...shared }, ["--port", String(own)]);
        return { ...server, url: `http://127.0.0.1:${own}` };
      }),
    );
    nginx = await startNginx(port, ports);
    await setUp({ ...instances[0], url: instances[1].url });

    const form = await viaProxy("/api/auth/csrf");
    signedIn = await viaProxy("/api/auth/callback/credentials", {
      method: "POST",
      headers: { cookie: cookiesOf(form), "content-type": "application/x-www-form-urlencoded" },
      body: String(new URLSearchParams({ ...JSON.parse(form.text), email: ADMIN, password: PASSWORD })),
    });
    cookie = cookiesOf(signedIn);
    admins = instances.map(({ url }) => client(url, { cookie, origin }));
  });
  afterAll(async () => {
    await nginx?.stop();
    for (const instance of instances ?? []) await instance.stop();
    await postgres?.remove();
    for (const folder of folders) await folder.remove();
  });

  test("links and cookies follow ZONEBOOK_URL, and the client's address the trusted proxy", async () => {
    expect(instances[0].setUpLink()).toContain(`${origin}/setup?`);
    expect(signedIn.headers.location).toBe(origin);
    expect(String(signedIn.headers["set-cookie"])).toMatch(/__Secure-next-auth.session-token=[^,]+,.*HttpOnly; Secure/);
    const headers = { "x-forwarded-host": "other.example", "x-forwarded-for": "127.0.0.99" };
    const providers = await viaProxy("/api/auth/providers", { headers });
    expect(JSON.parse(providers.text).credentials.callbackUrl).toBe(`${origin}/api/auth/callback/credentials`);
    expect((await viaProxy("/admin", { headers })).headers.location).toMatch(/^\/sign-in/);
    await expect
      .poll(() => instances.flatMap(logOf).find((line) => line.path === "/api/auth/providers")?.client)
      .toBe("127.0.0.7");
  });

  test("each accepts the other's sign-ins and tokens, until a token is revoked on either", async () => {
    for (const [maker, other] of [admins, admins.toReversed()]) {
      expect((await maker("GET", "/admin")).status).toBe(200);
      const { token } = (await maker("POST", "/api/tokens", { name: "Test", scopes: AUTHOR.split(" ") })).body;
      const statuses = () =>
        Promise.all(instances.map(async ({ url }) => (await bearer(url, token)("GET", "/geographies/meta")).status));
      expect(await statuses()).toEqual([200, 200]);
      const { jti } = JSON.parse(Buffer.from(token.split(".")[1], "base64url"));
      expect((await other("DELETE", `/api/tokens/${jti}`)).status).toBe(200);
      expect(await statuses()).toEqual([401, 401]);
    }
  });

  test("each shows the other's publications within a second, with the same bytes and ETags", async () => {
    for (const [writer, reader] of [admins, admins.toReversed()]) {
      const zone = await draft(writer);
      expect(await publishedIds(reader)).not.toContain(zone.id);
      await publish(writer, zone);
      await closure(writer);
      await sleep(900);
      expect(await publishedIds(reader)).toContain(zone.id);
    }
    for (const path of ["/geographies", "/mds/1.2/geographies", "/policies.json", "/jurisdictions", "/changes"]) {
      const [one, other] = await Promise.all(admins.map((call) => call("GET", path)));
      const etag = one.headers.get("etag");
      expect([other.status, other.text, other.headers.get("etag")], path).toEqual([200, one.text, etag]);
      // nginx takes the instances in turn.
      for (const _ of instances) expect((await viaProxy(path)).text).toBe(one.text);
      for (const _ of instances)
        expect((await viaProxy(path, { headers: { "if-none-match": etag } })).status).toBe(304);
    }
  });

  test("exactly one of two rival successors wins", async () => {
    for (let round = 0; round < 8; round++) {
      const { id } = await published(admins[round % 2]);
      const rivals = await Promise.all(admins.map((admin) => draft(admin, { prev_geographies: [id] })));
      const answers = await Promise.all(admins.map((admin, index) => publish(admin, rivals[index])));
      expect(answers.filter(({ status }) => status === 200)).toHaveLength(1);
      expect(answers.find(({ status }) => status !== 200).text).toMatch(/already/);
    }
    await instances[0].run(["verify"]);
  });

  test("an instance with a secret of its own is told so, and those that share one are not", async () => {
    const { env, remove } = await emptyEnvironment(null);
    const stray = await startServer({ ...env, DATABASE_URL: postgres.url });
    onTestFinished(() => stray.stop().then(remove));
    await expect.poll(() => stray.output.stderr).toContain("Give every instance the same ZONEBOOK_SECRET");
    expect((await zonebook(stray.env, ["token", "list"])).stderr).toContain("different secret");
    expect((await zonebook(instances[0].env, ["token", "list"])).stderr).toBe("");
    expect(instances.flatMap(logOf).filter(({ level }) => level > 30)).toEqual([]);
  });
});

import { expect, test } from "vitest";
import { setUp, signedInAdmin } from "@/testing/http";
import { square } from "@/testing/shapes";
import { testServer } from "@/testing/temporary";
import { contentPolicy } from "./content-policy";
import { settingsSchema } from "./schema";

test("only the hosts of the configured tiles and geocoder are allowed, without their paths or keys", () => {
  const urls = [
    "https://{s}.tile.example.org/{z}/{x}/{y}.png?key=a;b",
    "http://gis.example:8080/{z}/{x}/{y}",
    "https://{x}/{z}/{y}",
  ];
  const policy = contentPolicy(
    { basemaps: urls.map((url) => ({ url })), geocoderUrl: "https://find.example?q={q}" },
    { nonce: "n" },
  );
  expect(policy).toContain("img-src 'self' data: blob: https://*.tile.example.org http://gis.example:8080;");
  expect(policy).toContain("http://gis.example:8080 https://find.example;");
});

test("a framing site is kept as its origin, and nothing else can reach the header", () => {
  const read = (site) => settingsSchema.shape.embedSites.safeParse([site]).data?.[0];
  const good = [" WWW.Example.gov/maps?a=b ", "*.example.gov", "http://127.0.0.1:8080/", "https://münchen.example"];
  const embedSites = good.map(read);
  expect(contentPolicy({ basemaps: [], embedSites }, { nonce: "n", isEmbed: true }).split("; ").at(-1)).toBe(
    "frame-ancestors 'self' https://www.example.gov https://*.example.gov http://127.0.0.1:8080 https://xn--mnchen-3ya.example",
  );
  expect(["", "*", "a.gov; script-src *", "a.gov;b", "a.gov,b.gov", "'none'", "ftp://a.gov"].filter(read)).toEqual([]);
});

test("each page has a fresh nonce on every script, and large bodies pass the proxy whole", async () => {
  const server = await testServer();
  await setUp(server);
  const admin = await signedInAdmin(server);
  const nonces = new Set();
  for (const path of ["/", "/admin/zones", "/no-such-page"]) {
    const { headers, text } = await admin("GET", path);
    const [, nonce] = /'nonce-([^']+)'/.exec(headers.get("content-security-policy"));
    nonces.add(nonce);
    expect(text.match(/<script[^>]*>/g).filter((tag) => !tag.includes(`nonce="${nonce}"`))).toEqual([]);
    expect([headers.get("x-frame-options"), headers.get("x-content-type-options")]).toEqual(["DENY", "nosniff"]);
  }
  expect(nonces.size).toBe(3);

  const padded = " ".repeat(12 * 2 ** 20) + JSON.stringify({ name: "Padded", geography_json: square() });
  const authorization = `Bearer ${await server.token("geographies:write")}`;
  expect((await admin("POST", "/api/geographies", padded)).status).toBe(200);
  expect((await admin("POST", "/geographies", padded, { authorization })).status).toBe(201);
});

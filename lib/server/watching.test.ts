import { once } from "node:events";
import { createServer } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { outdatedTimeZoneYear } from "@/lib/clock";
import { bearer, client } from "@/testing/http";
import { zonebook } from "@/testing/server";
import { testEnvironment, testServer } from "@/testing/temporary";

const TOKEN = "a-metrics-token-of-at-least-32-characters";

test("metrics need their token, and doctor says what to do", async () => {
  const env = await testEnvironment();
  expect((await zonebook(env, ["doctor"])).stdout).toMatch(/^warning +Database +There is nothing yet/m);
  const server = await testServer({ ...env, ZONEBOOK_METRICS_TOKEN: TOKEN, ZONEBOOK_KEEP_ALIVE_SECONDS: "620" });
  const { headers } = await client(server.url)("GET", "/geographies");
  expect(headers.get("keep-alive")).toBe("timeout=620");

  const scrape = async () => (await bearer(server.url, TOKEN)("GET", "/metrics")).text;
  for (const caller of [client(server.url), bearer(server.url, "guess")])
    expect((await caller("GET", "/metrics")).status).toBe(401);
  const lines = (await scrape()).split("\n");
  expect(lines).toEqual(
    expect.arrayContaining([
      'zonebook_request_seconds_count{kind="feed",status="200"} 1',
      "zonebook_jobs_waiting 0",
      "zonebook_outbox_pending 0",
      "zonebook_backup_age_seconds +Inf",
      expect.stringMatching(/^zonebook_feed_builds_total [1-9]/),
    ]),
  );
  await server.run(["backup", `${env.ZONEBOOK_DATA_DIR}/city.backup`]);
  expect(await scrape()).toMatch(/^zonebook_backup_age_seconds \d/m);

  const rude = createServer((socket) => socket.on("error", () => undefined).end("554 No service\r\n"));
  await once(rude.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => rude.close());
  const mail = {
    ZONEBOOK_SMTP_URL: `smtp://127.0.0.1:${rude.address().port}`,
    ZONEBOOK_MAIL_FROM: "zones@example.gov",
  };
  const { code, stdout } = await zonebook({ ...env, ...mail }, ["doctor"]);
  const states = stdout
    .trim()
    .split("\n")
    .map((line) => line.split(/ +/, 2).join(" "))
    .filter((line) => !/Time|Folder/.test(line));
  expect([code, states]).toEqual([
    1,
    ["ok Database", "ok Clock", "ok Secret", "ok Backup", "warning Address", "problem Mail"],
  ]);
});

test("time zone data is outdated a year after it was issued", () => {
  const cases = [
    ["2025b", "2026-12-24"],
    ["2025c", "2026-12-24"],
    ["2025c", "2027-01-05"],
    [undefined, "2027-01-05"],
  ];
  expect(cases.map(([version, day]) => outdatedTimeZoneYear(version, Date.parse(day)))).toEqual([
    2025,
    undefined,
    2025,
    undefined,
  ]);
});

import { expect, test, vi } from "vitest";
import { exportGeographies } from "@/lib/geographies/export";
import { testApp } from "@/testing/app";
import { readFeed } from "@/testing/published-policies";
import { square } from "@/testing/shapes";
import { admin, publishedZone } from "@/testing/zones";
import { queueAnonymous } from "./anonymous";
import { runJob } from "./run-job";

/** Takes the turn of a kind of work, until the function that it gives is called. */
function occupy(kind) {
  let release = () => undefined;
  const ended = queueAnonymous(kind, undefined, () => new Promise((resolve) => (release = resolve)));
  return () => {
    release();
    return ended;
  };
}

test("a full queue refuses the public, but neither staff nor another kind of work", async () => {
  const app = await testApp();
  await publishedZone(app);
  const release = occupy("download");
  const waiting = Array.from({ length: 40 }, (_, index) => queueAnonymous("download", undefined, async () => index));

  await expect(exportGeographies(app, null, {})).rejects.toMatchObject({ code: "too_many_requests" });
  expect((await exportGeographies(app, admin, {})).fileName).toBe("zones.geojson");
  expect(await queueAnonymous("spot", undefined, async () => "answered")).toBe("answered");

  await release();
  expect(await Promise.all(waiting)).toEqual([...Array(40).keys()]);
  expect((await exportGeographies(app, null, {})).fileName).toBe("zones.geojson");
});

test("maps of other dates and pages of layers wait their turn, and what is polled or was made already does not", async () => {
  const app = await testApp();
  await publishedZone(app);
  const statusOf = async (address) => (await readFeed(app, address)).status;
  const made = "/ogc/collections/zones/items?limit=7";
  const at = app.now();
  await statusOf(made);
  const costly = [
    ...["/map/zones.json", "/map/policies.json", "/gis/zones.geojson"].map((path) => `${path}?at=${at}`),
    "/ogc/collections/zones/items?bbox=-78,38,-77,39",
  ];
  const free = ["/mds/2.0/policies", "/geographies", "/gbfs/geofencing_zones.json", "/map/zones.json?at=now", made];
  const release = occupy("view");
  const waiting = Array.from({ length: 100 }, () => queueAnonymous("view", undefined, async () => undefined));

  expect(await Promise.all(costly.map(statusOf))).toEqual(costly.map(() => 429));
  expect(await Promise.all(free.map(statusOf))).toEqual(free.map(() => 200));
  await Promise.all([release(), ...waiting]);
  expect(await Promise.all(costly.map(statusOf))).toEqual(costly.map(() => 200));
});

test("callers that leave give up their places at once, and their work never starts", async () => {
  const release = occupy("download");
  const callers = Array.from({ length: 40 }, () => new AbortController());
  const work = vi.fn();
  const left = callers.map(({ signal }) => queueAnonymous("download", signal, work).catch(String));
  for (const caller of callers) caller.abort();
  expect(new Set(await Promise.all(left))).toEqual(new Set([expect.stringContaining("cancelled")]));

  const next = queueAnonymous("download", undefined, async () => "served");
  await release();
  expect(await next).toBe("served");
  expect(work).not.toHaveBeenCalled();
});

test("a caller that leaves stops its job, and a failure frees the turn", async () => {
  const caller = new AbortController();
  const stopped = queueAnonymous("download", caller.signal, (options) => {
    const job = runJob("store-shapes", [JSON.stringify(square())], options);
    caller.abort();
    return job;
  });
  await expect(stopped).rejects.toThrow("cancelled");
  expect(await queueAnonymous("download", undefined, async () => "served")).toBe("served");
});

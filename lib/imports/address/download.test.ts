import { describe, expect, it, onTestFinished } from "vitest";
import { readFiles } from "@/lib/formats/read";
import { LIMITS } from "@/lib/limits";
import { bays, startArcGis, startOgcApi, startWfs } from "@/testing/gis-servers";
import { collection, feature, featuresOf, point } from "@/testing/map-files";
import { startReceiver } from "@/testing/receiver";
import { testReceiver } from "@/testing/temporary";
import { downloadJob } from "./download-job";

const SEVEN = bays(7);
const SERVICE = "/arcgis/rest/services/Curbs/FeatureServer";
const WFS = "/geoserver/wfs";

async function fetched(starting, path, layer = undefined, allowed = ["127.0.0.1"]) {
  const server = await starting;
  onTestFinished(server.stop);
  const outbound = { allowed, proxy: { httpProxy: "", httpsProxy: "", noProxy: "" } };
  const { name, base64, address, warning } = JSON.parse(
    await downloadJob({ outbound, address: server.url + path, layer }, () => {}),
  );
  const reading = await readFiles([{ name, bytes: Buffer.from(base64, "base64") }], { address });
  return { ...reading, warning, address, requests: server.requests };
}

const sending = (answer) => startReceiver((response, request) => response.end(JSON.stringify(answer(request))));

describe("a layer comes whole, over all its pages", () => {
  it.each([
    ["an ArcGIS layer", () => startArcGis(SEVEN), `${SERVICE}/0`],
    ["an ArcGIS layer with no paging", () => startArcGis(SEVEN, { pages: false }), "/rest/services/Old/MapServer/1/"],
    ["an ArcGIS layer with no count", () => startArcGis(SEVEN, { count: null }), `${SERVICE}/0`],
    ["an ArcGIS service, by the layer's name", () => startArcGis(SEVEN), SERVICE, "parking bays"],
    [
      "a pasted ArcGIS query, with its filter and token",
      () => startArcGis(bays(20), { token: "t" }),
      `${SERVICE}/0/query?where=OBJECTID+<+8&f=html&resultOffset=5&token=t`,
    ],
    ["an OGC API collection", () => startOgcApi(SEVEN), "/ogc/collections/bays"],
    ["an OGC API with no count", () => startOgcApi(SEVEN, { count: null }), "/ogc/collections/bays/items?limit=2"],
    ["an OGC API's landing page", () => startOgcApi(SEVEN), "/ogc"],
    ["a WFS 2", () => startWfs(SEVEN, "2.0.0"), WFS],
    ["a WFS 2 with no count", () => startWfs(SEVEN, "2.0.0", { count: null }), `${WFS}?typeName=city:bays`],
    ["a WFS 2 that cannot page and need not", () => startWfs(SEVEN, "2.0.0", { pages: false, pageSize: 9 }), WFS],
    ["a WFS 1.1", () => startWfs(SEVEN, "1.1.0"), `${WFS}?TYPENAME=city:bays`],
    [
      "GeoServer's sample link",
      () => startWfs(SEVEN, "1.1.0"),
      "/ows?service=WFS&version=1.1.0&request=GetFeature&typeName=city:bays&maxFeatures=2&outputFormat=application/json",
    ],
  ])("from %s", async (_, start, path, layer = undefined) => {
    const reading = await fetched(start(), path, layer);
    expect(
      featuresOf(reading).map(({ properties, geometry }) => [
        properties.NAME ?? properties.name,
        geometry.coordinates[0],
      ]),
    ).toEqual(SEVEN.map(({ name, ring }) => [name, ring]));
    expect([reading.layers.length, reading.notes, reading.warning]).toEqual([1, [], undefined]);
  });

  it("from an MDS feed, in a version that it has", async () => {
    const server = startReceiver((response, { url, headers }) => {
      if (headers.accept !== "application/vnd.mds+json;version=1.2") return response.writeHead(406).end();
      const isFirst = !url.includes("page");
      const geographies = [{ name: isFirst ? "Elm" : "Oak", geography_json: collection(feature(point(1, 2))) }];
      response.end(JSON.stringify({ data: { geographies }, links: { next: isFirst ? "?page=2" : null } }));
    });
    expect((await fetched(server, "/geographies")).layers).toMatchObject([
      { name: "Elm", format: "mds" },
      { name: "Oak" },
    ]);
  });

  it("from Socrata, which stops at 1,000 rows unless it is asked for more", async () => {
    const rows = Array.from({ length: 1200 }, (_, index) => ({ name: `Bay ${index}`, latitude: 38.9, longitude: -77 }));
    const server = sending(({ url }) =>
      rows.slice(0, Number(new URL(url, "http://a").searchParams.get("$limit") ?? 1000)),
    );
    expect(featuresOf(await fetched(server, "/resource/ab12-cd34.json"))).toHaveLength(1200);
  });

  it("or with a warning, from a server that can say neither", async () => {
    const { warning } = await fetched(startWfs(SEVEN, "1.1.0", { pages: false, count: null }), WFS);
    expect(warning).toMatch(/may be only part of its layer/);
  });
});

describe("an address is refused", () => {
  const onePage = { ...collection(feature(point(1, 2))), links: [{ rel: "next", href: "more.json" }] };
  it.each([
    [/counts 9 features and sent 7/, () => startArcGis(SEVEN, { count: 9 }), `${SERVICE}/0`],
    [/counts 9 features and sent 7/, () => startOgcApi(SEVEN, { count: 9 }), "/ogc/collections/bays"],
    [/counts 7 features and sent 3/, () => startWfs(SEVEN, "2.0.0", { pages: false }), WFS],
    [/counts 7 features and sent 3/, () => startWfs(SEVEN, "1.1.0", { pages: false }), WFS],
    [/more than the 1 features/, () => sending(() => onePage), "/collections/loop/items"],
    [/1 of the layer's 20/, () => sending(() => ({ total_count: 20, results: [{ lat: 1, lon: 2 }] })), "/records"],
    [/asks for a sign-in/, () => startArcGis(SEVEN, { token: "t" }), `${SERVICE}/0`],
    [/an error: “Invalid URL”/, () => startArcGis(SEVEN), `${SERVICE}/9`],
    [/an error: “Feature type unknown”/, () => startWfs(SEVEN, "1.1.0"), `${WFS}?typeName=other`],
    [/has 2 layers/, () => startArcGis(SEVEN), SERVICE],
    [/a web page/, () => startArcGis(SEVEN), "/arcgis/home"],
    [/answered 404/, () => startOgcApi(SEVEN), "/ogc/collections/other"],
    [/50,000 features/, () => startArcGis(SEVEN, { count: LIMITS.featuresPerImport + 1 }), `${SERVICE}/0`],
    [
      /100 MB/,
      () =>
        startReceiver((response) => response.writeHead(200, { "content-length": LIMITS.uploadBytes + 1 }).write("x")),
      "/a.zip",
    ],
  ])("with %s", async (cause, start, path) => {
    await expect(fetched(start(), path)).rejects.toMatchObject({
      name: "Refusal",
      message: expect.stringMatching(cause),
    });
  });

  it("when its pages together are larger than one import may be", async () => {
    let page = 0;
    const server = await sending(() => ({
      ...collection(feature(point(1, ++page), { note: "x".repeat(LIMITS.uploadBytes * 0.6) })),
      links: [{ rel: "next", href: `?page=${page}` }],
    }));
    await expect(fetched(server, "/large")).rejects.toThrow(/at most 100 MB/);
    expect(page).toBe(2);
  });

  it("when it is private and not listed, without a request", async () => {
    const server = await startArcGis(SEVEN);
    await expect(fetched(server, `${SERVICE}/0`, undefined, [])).rejects.toThrow(/ZONEBOOK_OUTBOUND_ALLOW/);
    expect(server.requests).toEqual([]);
  });

  it("rather than follow a link in a file, or to another server", async () => {
    const file = await sending(() => onePage);
    await expect(fetched(file, "/zones.geojson")).rejects.toThrow(/only one page/);
    expect(file.requests).toHaveLength(1);
    const elsewhere = await sending(({ headers }) => ({
      ...onePage,
      links: [{ rel: "next", href: `http://${headers.host.replace("127.0.0.1", "localhost")}/more` }],
    }));
    await expect(fetched(elsewhere, "/collections/a/items")).rejects.toThrow(/another server/);
    expect(elsewhere.requests).toHaveLength(1);
  });
});

it.each([
  ['attachment; filename="bays; 2027.geojson"', "bays; 2027.geojson"],
  ["attachment; filename=Z_rich.json; filename*=UTF-8''Z%C3%BCrich.json", "Zürich.json"],
  ["filename=no%20type.json", "no type.json"],
  ['attachment; filename="C:\\exports\\bays.json"', "bays.json"],
  ['attachment; filename=""', "export.json"],
  ["inline", "export.json"],
])("a download sent as %s is named %s", async (disposition, name) => {
  const server = await testReceiver((response) =>
    response.writeHead(200, { "content-disposition": disposition }).end(JSON.stringify(point(1, 2))),
  );
  const outbound = { allowed: ["127.0.0.1"], proxy: { httpProxy: "", httpsProxy: "", noProxy: "" } };
  const answer = await downloadJob({ outbound, address: `${server.url}/export.json` }, () => {});
  expect(JSON.parse(answer).name).toBe(name);
});

import Papa from "papaparse";
import { describe, expect, it, onTestFinished } from "vitest";
import { readFiles } from "@/lib/formats/read";
import { bays, geoJsonOf, startArcGis, startWfs } from "@/testing/gis-servers";
import { collection, featuresOf } from "@/testing/map-files";
import { hasMapServer, startMapServer } from "@/testing/mapserver";
import { startReceiver } from "@/testing/receiver";
import { downloadJob } from "./download-job";

const ALL = bays(25);
const NAMES = ALL.map(({ name }) => name);
const outbound = { allowed: ["127.0.0.1"], proxy: { httpProxy: "", httpsProxy: "", noProxy: "" } };

async function fetched(starting, path) {
  const server = await starting;
  onTestFinished(server.stop);
  const progress = [];
  const job = downloadJob({ outbound, address: server.url + path }, ({ message }) => progress.push(message));
  const { name, base64, address, warning } = JSON.parse(await job);
  const reading = await readFiles([{ name, bytes: Buffer.from(base64, "base64") }], { address });
  const features = featuresOf(reading);
  return {
    names: features.map(({ properties }) => properties.NAME ?? properties.name),
    rings: features.map(({ geometry }) => geometry.coordinates[0]),
    doubts: [...reading.notes.filter(({ isPartial }) => isPartial).map(({ message }) => message), warning ?? []].flat(),
    requests: server.requests.map(({ url }) => decodeURIComponent(url)),
    progress,
  };
}

/** `answer` is given the query, with its names in lower case. A number is a status. */
const serving = (answer) =>
  startReceiver((response, { url }) => {
    const { searchParams, pathname } = new URL(url, "http://server");
    const query = Object.fromEntries([...searchParams].map(([name, value]) => [name.toLowerCase(), value]));
    const body = answer(query, pathname);
    if (typeof body === "number") return response.writeHead(body).end();
    response.end(typeof body === "string" ? body : JSON.stringify(body));
  });

/** What a server does when it is given an offset. Each gives a page of the layer, or a status. */
const PAGING = {
  honours: (layer, offset = 0) => layer.slice(Number(offset)),
  ignores: (layer) => layer,
  refuses: (layer, offset = 0) => (Number(offset) > 0 ? 400 : layer),
  "fails after two pages at": (layer, offset = 0) => (Number(offset) >= 20 ? 500 : layer.slice(Number(offset))),
  "sorts only with": (layer, offset) => (offset === undefined ? layer.slice(5) : layer.slice(Number(offset))),
};

const gmlOf = ({ name, ring }) =>
  `<gml:featureMember><c:bays><c:name>${name}</c:name><c:geom><gml:Polygon srsName="EPSG:4326"><gml:outerBoundaryIs><gml:LinearRing><gml:coordinates>${ring.join(" ")}</gml:coordinates></gml:LinearRing></gml:outerBoundaryIs></gml:Polygon></c:geom></c:bays></gml:featureMember>`;
const rowOf = ({ name, ring }) => ({ name, longitude: ring[0][0], latitude: ring[0][1] });
const asGeoJson = (page) => collection(...page.map(geoJsonOf));
const asGml = (page) =>
  `<wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs" xmlns:gml="http://www.opengis.net/gml" xmlns:c="urn:c">${page.map(gmlOf).join("")}</wfs:FeatureCollection>`;
const asEsri = (page) => ({
  name: "Bays",
  maxRecordCount: 1000,
  objectIdField: "ID",
  advancedQueryCapabilities: { supportsPagination: true },
  geometryType: "esriGeometryPolygon",
  spatialReference: { wkid: 4326 },
  features: page.map(({ id, name, ring }) => ({ attributes: { ID: id, name }, geometry: { rings: [ring] } })),
});
const inQuery = (query) => /OFFSET (\d+)$/.exec(query.$query)?.[1];

/** None gives a count or a link, and each sends ten features whatever it is asked for. */
const KINDS = [
  ["WFS 1.0", "/wfs?version=1.0.0&typeName=bays", (query) => query.startindex, asGml],
  ["WFS 1.1", "/wfs?version=1.1.0&typeName=bays&outputFormat=json", (query) => query.startindex, asGeoJson],
  ["WFS 2.0", "/wfs?version=2.0.0&typeNames=bays&outputFormat=json", (query) => query.startindex, asGeoJson],
  ["pg_featureserv", "/collections/public.bays/items.json", (query) => query.offset, asGeoJson],
  ["GeoServer's OGC API", "/ogc/features/v1/collections/bays", (query) => query.startindex, asGeoJson],
  ["ArcGIS", "/rest/services/Bays/FeatureServer/0", (query) => query.resultoffset, asEsri],
  ["Socrata", "/resource/ab12-cd34.json", (query) => query.$offset, (page) => page.map(rowOf)],
  ["Socrata's CSV", "/resource/ab12-cd34.csv", (query) => query.$offset, (page) => Papa.unparse(page.map(rowOf))],
  ["Socrata's $query", "/resource/ab12-cd34.geojson?$query=SELECT *", inQuery, asGeoJson],
];

describe.each(KINDS)("a full page is never the last: %s", (kind, path, offsetIn, write) => {
  const from = (paging, layer = ALL) =>
    fetched(
      serving((query) => {
        const rest = PAGING[paging](layer, offsetIn(query));
        return typeof rest === "number" ? rest : write(rest.slice(0, 10));
      }),
      path,
    );

  it.each([25, 20, 10, 7])("all of %i features come, with no doubt", async (count) => {
    expect(await from("honours", bays(count))).toMatchObject({ names: NAMES.slice(0, count), doubts: [] });
  });

  it.skipIf(kind === "ArcGIS")("also where the first page is in another order than the rest", async () => {
    const { names, doubts } = await from("sorts only with");
    expect([names.toSorted(), doubts]).toEqual([NAMES.toSorted(), []]);
  });

  it.each([
    ["ignores", 10],
    ["refuses", 10],
    ["fails after two pages at", 20],
  ])("where the server %s an offset, the file says that it may be partial", async (paging, count) => {
    const doubt = expect.stringMatching(/may be only part of its layer.*Nothing is called gone/);
    expect(await from(paging)).toMatchObject({ names: NAMES.slice(0, count), doubts: [doubt, doubt] });
  });
});

it("an OGC API with no count and no link is not cut at 1,000", async () => {
  const layer = bays(1001).map(geoJsonOf);
  const server = serving(({ offset = 0, limit = 10 }) => collection(...layer.slice(Number(offset)).slice(0, limit)));
  expect((await fetched(server, "/collections/bays/items")).names).toHaveLength(1001);
});

it("a count that stops at the page size does not hide the next page", async () => {
  const capped = serving(({ offset = 0 }) => ({ ...asGeoJson(ALL.slice(+offset).slice(0, 10)), numberMatched: 10 }));
  expect(await fetched(capped, "/collections/bays")).toMatchObject({ names: NAMES, doubts: [] });
  const stuck = startWfs(ALL, "1.1.0", { pageSize: 10, count: 10, pages: false });
  expect((await fetched(stuck, "/wfs?typeName=city:bays")).doubts).toHaveLength(2);
});

it("a link under the server's inner name is followed on the name that we know", async () => {
  const server = serving(({ page = 0 }) => ({
    ...asGeoJson(ALL.slice(page * 10).slice(0, 10)),
    links: page < 2 ? [{ rel: "next", href: `http://inner.invalid/collections/bays/items?page=${+page + 1}` }] : [],
  }));
  expect(await fetched(server, "/gis/collections/bays/items")).toMatchObject({ names: NAMES, doubts: [] });
});

it("an ArcGIS layer that claims to page and does not is read by its ids", async () => {
  const server = serving(({ returnidsonly, objectids }) => {
    if (returnidsonly) return { objectIds: ALL.map(({ id }) => id) };
    return asEsri(ALL.filter(({ id }) => objectids?.split(",").includes(`${id}`) ?? true).slice(0, 10));
  });
  expect(await fetched(server, "/rest/services/Bays/MapServer/0")).toMatchObject({ names: NAMES, doubts: [] });
  const old = startArcGis(ALL, { pages: false, count: null });
  expect(await fetched(old, "/rest/services/Bays/MapServer/0")).toMatchObject({ names: NAMES, doubts: [] });
});

it("Socrata's $query keeps its filter, and is sent with no $limit beside it", async () => {
  const server = serving((query) => {
    if (query.$limit || query.$offset || query.$order || /LIMIT.*LIMIT/i.test(query.$query)) return 400;
    return ALL.filter(({ id }) => !query.$query.includes("id < 4") || id < 4)
      .slice(inQuery(query))
      .map(rowOf);
  });
  const path = "/resource/ab12-cd34.json?$query=SELECT * WHERE id < 4 ORDER BY name limit 100 offset 0";
  expect(await fetched(server, path)).toMatchObject({ names: NAMES.slice(0, 3), doubts: [] });
});

describe("ArcGIS Hub's 202", () => {
  const HUB = "/api/download/v1/items/0123/geojson?layers=0";

  it("is waited for", async () => {
    let asked = 0;
    const server = startReceiver((response) => {
      asked += 1;
      response.writeHead(asked < 3 ? 202 : 200).end(JSON.stringify(asked < 3 ? { status: "Pending" } : asGeoJson(ALL)));
    });
    const { names, progress } = await fetched(server, HUB);
    expect(names).toEqual(NAMES);
    expect(progress).toContain("Waiting while the server prepares the download");
  });

  it("but not for longer than a job may take", async () => {
    const server = startReceiver((response) => response.writeHead(202, { "retry-after": "600" }).end());
    await expect(fetched(server, HUB)).rejects.toThrow(/still preparing this download/);
  });
});

it("a WFS 1.1 that offers EPSG:4326 by that name has longitude first, as QGIS Server has", async () => {
  const offer = `<WFS_Capabilities><FeatureType><Name>bays</Name><DefaultSRS>EPSG:4326</DefaultSRS></FeatureType></WFS_Capabilities>`;
  const server = serving(({ request, startindex }) =>
    request === "GetFeature" ? asGml(ALL.slice(startindex)) : offer,
  );
  expect((await fetched(server, "/ows?version=1.1.0&typeName=bays")).rings).toEqual(ALL.map(({ ring }) => ring));
});

describe.skipIf(!hasMapServer)("a real MapServer that caps its pages at 10", () => {
  const WFS = "/mapserver?service=WFS";
  /** It writes six decimals. */
  const near = (layer) =>
    layer.map(({ ring }) => ring.map((position) => position.map((value) => expect.closeTo(value, 5))));
  const whole = (layer) => ({ names: layer.map(({ name }) => name), rings: near(layer), doubts: [] });

  it("gives all 25 by its next links, from the address of the service alone", async () => {
    const got = await fetched(startMapServer(ALL), WFS);
    expect(got).toMatchObject(whole(ALL));
    expect(got.requests.at(-1)).toContain("STARTINDEX=20");
  });

  it.each([
    ["version 1.0", "version=1.0.0"],
    ["version 1.1, where latitude comes first", "version=1.1.0"],
    ["GeoJSON", "outputFormat=geojson"],
  ])("gives all 25 in %s", async (_, query) => {
    expect(await fetched(startMapServer(ALL), `${WFS}&typeName=bays&${query}`)).toMatchObject(whole(ALL));
  });

  it("gives all 20, where the last page is full and its links name a host that only its network knows", async () => {
    const server = startMapServer(bays(20), { ownAddress: "http://inner.invalid/cgi-bin" });
    expect(await fetched(server, `${WFS}&typeName=bays`)).toMatchObject(whole(bays(20)));
  });

  it("has its axes right under a namespace of its owner's, and in a projection with northing first", async () => {
    const helsinki = [
      {
        id: 1,
        name: "Kamppi",
        ring: [
          [24.93, 60.16],
          [24.94, 60.16],
          [24.94, 60.17],
          [24.93, 60.16],
        ],
      },
    ];
    const server = startMapServer(helsinki, { metadata: { wfs_namespace_uri: "urn:city", wfs_srs: "EPSG:3879" } });
    expect(await fetched(server, `${WFS}&typeName=bays&version=1.1.0`)).toMatchObject(whole(helsinki));
  });

  it("has them right in an answer that was saved as a file, also for someone who still asks for the swap", async () => {
    const server = await startMapServer(bays(2));
    onTestFinished(server.stop);
    const answer = await fetch(`${server.url}${WFS}&request=GetFeature&typeName=bays&version=1.1.0`);
    const files = [{ name: "bays.gml", bytes: Buffer.from(await answer.arrayBuffer()) }];
    for (const swapAxes of [undefined, true]) {
      const features = featuresOf(await readFiles(files, { swapAxes }));
      expect(features.map(({ geometry }) => geometry.coordinates[0])).toEqual(near(bays(2)));
    }
  });
});

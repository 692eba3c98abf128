import { execFile } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { type Bay, geoJsonOf } from "./gis-servers";
import { type Receiver, startReceiver } from "./receiver";

const MAPSERV = "/usr/bin/mapserv";

/** Debian's `mapserver-bin`, which is not needed to run Zonebook. */
export const hasMapServer = existsSync(MAPSERV);

interface MapServerOptions {
  /** What it takes for its own address in its links. By default the true one. */
  ownAddress?: string;
  /** More lines of the map's metadata. */
  metadata?: Record<string, string>;
}

function mapFile(folder: string, address: string, more: Record<string, string> = {}): string {
  const metadata = {
    ows_enable_request: "*",
    wfs_onlineresource: `${address}/mapserver?`,
    wfs_srs: "EPSG:4326",
    wfs_maxfeatures: "10",
    wfs_getfeature_formatlist: "geojson",
    ...more,
  };
  const lines = Object.entries(metadata).map(([name, value]) => `"${name}" "${value}"`);
  return `MAP NAME "city" EXTENT -180 -90 180 90 PROJECTION "init=epsg:4326" END
    OUTPUTFORMAT NAME "geojson" DRIVER "OGR/GEOJSON" MIMETYPE "application/json"
      FORMATOPTION "STORAGE=stream" FORMATOPTION "FORM=SIMPLE" END
    WEB METADATA ${lines.join(" ")} END END
    LAYER NAME "bays" TYPE POLYGON STATUS ON CONNECTIONTYPE OGR CONNECTION "${folder}/bays.geojson"
      PROJECTION "init=epsg:4326" END
      METADATA "wfs_title" "Parking bays" "gml_include_items" "all" "gml_featureid" "name" END
    END
  END`;
}

/** A real MapServer at `/mapserver`, run as the CGI program that it is. It sends the layer `bays` ten features at a time. */
export async function startMapServer(layer: Bay[], { ownAddress, metadata }: MapServerOptions = {}): Promise<Receiver> {
  const folder = mkdtempSync(path.join(tmpdir(), "zonebook-mapserver-"));
  const receiver = await startReceiver((response, { url }) => {
    const env = {
      NODE_ENV: "test" as const,
      MAPSERVER_CONFIG_FILE: `${folder}/mapserver.conf`,
      REQUEST_METHOD: "GET",
      QUERY_STRING: new URL(url, "http://server").search.slice(1),
    };
    execFile(MAPSERV, { env }, (error, output) => {
      const [head = "", ...body] = output.split("\r\n\r\n");
      const status = error && !output ? 500 : Number(/^Status: (\d+)/im.exec(head)?.[1] ?? 200);
      response.writeHead(status).end(body.join("\r\n\r\n"));
    });
  });
  const features = layer.map(geoJsonOf);
  writeFileSync(`${folder}/bays.geojson`, JSON.stringify({ type: "FeatureCollection", features }));
  writeFileSync(`${folder}/city.map`, mapFile(folder, ownAddress ?? receiver.url, metadata));
  writeFileSync(`${folder}/mapserver.conf`, `CONFIG ENV MS_MAPFILE "${folder}/city.map" END END`);
  const stop = (): void => {
    receiver.stop();
    rmSync(folder, { recursive: true, force: true });
  };
  return { ...receiver, stop };
}

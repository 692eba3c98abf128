import { unescape as percentDecode } from "node:querystring";
import { parse as parseDisposition } from "content-disposition-current";
import { fetchGbfsSystem } from "@/lib/formats/gbfs-system";
import { mayBePartialWords } from "@/lib/formats/paging";
import type { SourceFile } from "@/lib/formats/types";
import type { ReportProgress } from "@/lib/jobs/types";
import { LIMITS } from "@/lib/limits";
import type { Outbound } from "@/lib/outbound/connection";
import { isRefusal, Refusal } from "@/lib/refusal";
import { fetchArcGis, isArcGis } from "./arcgis";
import { type Answer, type Client, type Fetched, type OfferedLayer, openClient, serverFault } from "./client";
import { withKeysOf } from "./keys";
import { joinLinkedPages, recordsIn } from "./linked-pages";
import { fetchCollection, offeredCollections } from "./ogc-api";
import { fetchSocrata, isSocrata } from "./socrata";
import { fetchWfs, isWfs } from "./wfs";

export interface DownloadJob {
  outbound: Outbound;
  address: string;
  /** Which layer to take, if the address is of a service that has several. */
  layer?: string;
  /** Street centrelines may have more features than zones may. */
  isForStreets?: boolean;
}

export interface Downloaded {
  /** The layer's own address, where the one given was its service's. */
  address: string;
  name: string;
  base64: string;
  /** True if `layer` was used to choose among a service's layers. */
  hasChosen: boolean;
  /** A doubt about the download. */
  warning?: string;
  /** True if that doubt is in the file too, so that a note on reading it repeats the warning. */
  mayBePartial?: boolean;
}

const MDS_PATH = /\/geographies(\/[\da-f-]{36})?\/?$/i;
const MDS_TYPES = ["2.0", "1.2", "1.1"].map((version) => `application/vnd.mds+json;version=${version}`);
const MOST_LISTED = 30;

function nameOf({ url, headers }: Answer): string {
  // Some servers leave out the type, and some send a Windows path, whose backslashes only the multipart reading keeps.
  const { parameters } = parseDisposition(`attachment; ${headers["content-disposition"] ?? ""}`, { multipart: true });
  const last = percentDecode(parameters.filename || url.pathname)
    .split(/[/\\]/)
    .findLast(Boolean);
  return last?.replace(/\p{Cc}/gu, " ").slice(-200) ?? `${url.hostname}.dat`;
}

/** An MDS server turns down a request that names no version that it has. */
async function getAny(client: Client, url: URL): Promise<{ answer: Answer; accept?: string }> {
  for (const accept of MDS_PATH.test(url.pathname) ? MDS_TYPES : []) {
    try {
      return { answer: await client.get(url, accept), accept };
    } catch (error) {
      if (!isRefusal(error) || ![400, 406, 415].includes(Number(error.data?.status))) throw error;
    }
  }
  return { answer: await client.get(url) };
}

/** Undefined unless the address itself shows what kind of service it is. */
async function fetchService(client: Client, url: URL): Promise<Fetched | undefined> {
  // Before ArcGIS, whose MapServer has the name of the open-source one.
  if (isWfs(url)) return fetchWfs(client, url);
  if (isArcGis(url)) return fetchArcGis(client, url);
  if (isSocrata(url)) return fetchSocrata(client, url);
  return fetchCollection(client, url);
}

async function fetchAddress(client: Client, url: URL): Promise<Fetched> {
  const service = await fetchService(client, url);
  if (service) return service;

  const { answer, accept } = await getAny(client, url);
  // A short link may lead to a service.
  const linked = await fetchService(client, answer.url);
  if (linked) return linked;
  const getFeed = async (feed: URL): Promise<Uint8Array> => (await client.get(withKeysOf(url, feed))).bytes;
  const system = await fetchGbfsSystem(answer.json, answer.url, getFeed);
  if (system) return system;
  if (/<!doctype html|<html[\s>]/i.test(answer.text.slice(0, 500)))
    throw serverFault(url, "answered with a web page. Give the address of the layer itself, or of its download.");
  const file: SourceFile = { name: nameOf(answer), bytes: answer.bytes };
  // The links in a file are never followed. Those of a service are its paging.
  const isFile = /\.\w+$/.test(answer.url.pathname);
  if (isFile || !recordsIn(answer.json)) return (await offeredCollections(client, answer)) ?? { file };
  return joinLinkedPages(client, answer, { title: file.name.replace(/\.\w+$/, ""), extension: "json", accept });
}

function chooseLayer(url: URL, layers: OfferedLayer[], wanted: string | undefined): OfferedLayer {
  const isWanted = ({ name, id = name }: OfferedLayer): boolean =>
    [name, id, id.replace(/^.*:/, "")].some((each) => each.toLowerCase() === wanted?.trim().toLowerCase());
  const chosen = wanted === undefined && layers.length === 1 ? layers[0] : layers.find(isWanted);
  if (chosen) return chosen;
  if (layers.length === 0) throw serverFault(url, "offers no layer of features at this address.");
  const names = layers.slice(0, MOST_LISTED).map(({ name }) => name);
  if (layers.length > MOST_LISTED) names.push(`and ${layers.length - MOST_LISTED} more`);
  const problem = wanted === undefined ? `has ${layers.length} layers` : `has no layer “${wanted}”`;
  throw new Refusal("bad_param", `This service ${problem}. Choose one of them (--layer).`, names, { offered: layers });
}

/** A `Downloaded` as JSON, so that the serving thread passes it on unparsed. */
export async function downloadJob(job: DownloadJob, report: ReportProgress): Promise<string> {
  const { outbound, address, layer, isForStreets } = job;
  report({ message: "Asking the server" });
  const client = openClient(outbound, report, isForStreets ? LIMITS.featuresPerStreetLayer : LIMITS.featuresPerImport);
  let url = new URL(address);
  let fetched = await fetchAddress(client, url);
  const hasChosen = "layers" in fetched;
  if ("layers" in fetched) {
    url = new URL(chooseLayer(url, fetched.layers, layer).address);
    fetched = await fetchAddress(client, url);
  }
  if ("layers" in fetched)
    throw serverFault(url, "has a group of layers at this address. Give the address of one of them.");
  const { file, mayBePartial } = fetched;
  const warning = mayBePartial ? mayBePartialWords(file.name) : fetched.warning;
  const base64 = Buffer.from(file.bytes).toString("base64");
  return JSON.stringify({
    address: url.href,
    name: file.name,
    base64,
    hasChosen,
    warning,
    mayBePartial,
  } satisfies Downloaded);
}

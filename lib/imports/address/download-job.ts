import { unescape as percentDecode } from "node:querystring";
import type { SourceFile } from "@/lib/formats/types";
import type { ReportProgress } from "@/lib/jobs/types";
import { LIMITS } from "@/lib/limits";
import type { OutboundConfig } from "@/lib/outbound/connection";
import { isRefusal, Refusal } from "@/lib/refusal";
import { fetchArcGis, isArcGis } from "./arcgis";
import {
  type Answer,
  type Client,
  type Fetched,
  fileOf,
  type OfferedLayer,
  openClient,
  serverFault,
  withQuery,
} from "./client";
import { joinLinkedPages, recordsIn } from "./linked-pages";
import { fetchCollection, offeredCollections } from "./ogc-api";
import { fetchWfs, isWfs } from "./wfs";

export interface DownloadJob {
  outbound: OutboundConfig;
  address: string;
  /** Which layer to take, if the address is of a service that has several. */
  layer?: string;
}

export interface Downloaded {
  /** The layer's own address, where the one given was its service's. */
  address: string;
  name: string;
  base64: string;
  /** True if `layer` was used to choose among a service's layers. */
  hasChosen: boolean;
  warning?: string;
}

const MDS_PATH = /\/geographies(\/[\da-f-]{36})?\/?$/i;
const MDS_TYPES = ["2.0", "1.2", "1.1"].map((version) => `application/vnd.mds+json;version=${version}`);
const SOCRATA_PATH = /\/resource\/\w{4}-\w{4}(\.\w+)?$/;
const MOST_LISTED = 30;

function nameOf({ url, headers }: Answer): string {
  const stated = /filename="?([^";]+)/i.exec(headers["content-disposition"] ?? "")?.[1];
  const last = percentDecode(stated ?? url.pathname)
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
  // Socrata stops at 1,000 rows without a word.
  const whole = SOCRATA_PATH.test(url.pathname) ? withQuery(url, { $limit: LIMITS.featuresPerImport + 1 }) : url;
  return { answer: await client.get(whole) };
}

async function fetchAddress(client: Client, url: URL): Promise<Fetched> {
  if (isArcGis(url)) return fetchArcGis(client, url);
  if (isWfs(url)) return fetchWfs(client, url);
  const collection = await fetchCollection(client, url);
  if (collection) return collection;

  const { answer, accept } = await getAny(client, url);
  // A short link may lead to a service.
  if (isArcGis(answer.url)) return fetchArcGis(client, answer.url);
  if (isWfs(answer.url)) return fetchWfs(client, answer.url);
  if (/<!doctype html|<html[\s>]/i.test(answer.text.slice(0, 500)))
    throw serverFault(url, "answered with a web page. Give the address of the layer itself, or of its download.");
  const file: SourceFile = { name: nameOf(answer), bytes: answer.bytes };
  // The links in a file are never followed. Those of a service are its paging.
  const isFile = /\.\w+$/.test(answer.url.pathname);
  if (isFile || !recordsIn(answer.json)) return (await offeredCollections(client, answer)) ?? { file };
  return { file: fileOf(file.name.replace(/\.\w+$/, ""), "json", await joinLinkedPages(client, answer, accept)) };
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
export async function downloadJob({ outbound, address, layer }: DownloadJob, report: ReportProgress): Promise<string> {
  report({ message: "Asking the server" });
  const client = openClient(outbound, report);
  let url = new URL(address);
  let fetched = await fetchAddress(client, url);
  const hasChosen = "layers" in fetched;
  if ("layers" in fetched) {
    url = new URL(chooseLayer(url, fetched.layers, layer).address);
    fetched = await fetchAddress(client, url);
  }
  if ("layers" in fetched)
    throw serverFault(url, "has a group of layers at this address. Give the address of one of them.");
  const { file, warning } = fetched;
  const base64 = Buffer.from(file.bytes).toString("base64");
  return JSON.stringify({ address: url.href, name: file.name, base64, hasChosen, warning } satisfies Downloaded);
}

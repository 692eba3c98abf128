import type { Reader } from "../types";
import { csvReader } from "./csv";
import { esriJsonReader } from "./esri-json";
import { excelReader } from "./excel";
import { fileGeodatabaseReader } from "./file-geodatabase";
import { gbfsReader } from "./gbfs";
import { geoJsonReader } from "./geojson";
import { geoPackageReader } from "./geopackage";
import { jsonRowsReader } from "./json-rows";
import { kmlReader } from "./kml";
import { mdsReader } from "./mds";
import { shapefileReader } from "./shapefile";
import { topoJsonReader } from "./topojson";
import { wktReader } from "./wkt";

/** The first that recognises a file reads it, so the more particular come first. */
export const READERS: Reader[] = [
  shapefileReader,
  fileGeodatabaseReader,
  geoPackageReader,
  excelReader,
  kmlReader,
  topoJsonReader,
  gbfsReader,
  mdsReader,
  esriJsonReader,
  geoJsonReader,
  jsonRowsReader,
  wktReader,
  csvReader,
];

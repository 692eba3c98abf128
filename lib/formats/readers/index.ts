import type { Reader } from "../types";
import { csvReader } from "./csv";
import { dxfReader } from "./dxf";
import { esriJsonReader } from "./esri-json";
import { excelReader } from "./excel";
import { fileGeodatabaseReader } from "./file-geodatabase";
import { flatGeobufReader } from "./flatgeobuf";
import { gbfsReader } from "./gbfs";
import { gbfsStationsReader, gbfsVehicleTypesReader } from "./gbfs-stations";
import { geoJsonReader } from "./geojson";
import { geoPackageReader } from "./geopackage";
import { gmlReader } from "./gml";
import { gpxReader } from "./gpx";
import { jsonRowsReader } from "./json-rows";
import { kmlReader } from "./kml";
import { mapInfoReader } from "./mapinfo";
import { mdsReader } from "./mds";
import { osmReader } from "./osm";
import { shapefileReader } from "./shapefile";
import { topoJsonReader } from "./topojson";
import { wktReader } from "./wkt";

/** The first that recognises a file reads it, so the more particular come first. */
export const READERS: Reader[] = [
  shapefileReader,
  fileGeodatabaseReader,
  geoPackageReader,
  flatGeobufReader,
  mapInfoReader,
  dxfReader,
  excelReader,
  kmlReader,
  gpxReader,
  gmlReader,
  osmReader,
  topoJsonReader,
  gbfsReader,
  gbfsStationsReader,
  gbfsVehicleTypesReader,
  mdsReader,
  esriJsonReader,
  geoJsonReader,
  jsonRowsReader,
  wktReader,
  csvReader,
];

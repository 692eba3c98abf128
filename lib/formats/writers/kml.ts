import type { Geometry, Position } from "geojson";
import { partsOf } from "@/lib/geometry/parts";
import { escapeXml } from "../escape-xml";
import type { ExportFeature } from "../types";
import { textOf } from "../values";

const STYLE =
  '<Style id="zone"><LineStyle><color>ffd6671c</color><width>2</width></LineStyle><PolyStyle><color>40d6671c</color></PolyStyle></Style>';

const coordinates = (positions: Position[]): string =>
  `<coordinates>${positions.map(([x, y]) => `${x},${y}`).join(" ")}</coordinates>`;

function geometryXml(geometry: Geometry): string {
  if (geometry.type === "Point") return `<Point>${coordinates([geometry.coordinates])}</Point>`;
  if (geometry.type === "LineString") return `<LineString>${coordinates(geometry.coordinates)}</LineString>`;
  if (geometry.type !== "Polygon")
    return `<MultiGeometry>${partsOf(geometry).map(geometryXml).join("")}</MultiGeometry>`;
  const rings = geometry.coordinates.map((ring, index) => {
    const side = index === 0 ? "outerBoundaryIs" : "innerBoundaryIs";
    return `<${side}><LinearRing>${coordinates(ring)}</LinearRing></${side}>`;
  });
  return `<Polygon>${rings.join("")}</Polygon>`;
}

function placemarkXml({ properties, geometry }: ExportFeature): string {
  const nameField = "name" in properties ? "name" : "Name";
  // Viewers show <description> as HTML, so ours goes with the other attributes.
  const data = Object.entries(properties)
    .filter(([field, value]) => field !== nameField && textOf(value) !== "")
    .map(([field, value]) => `<Data name="${escapeXml(field)}"><value>${escapeXml(textOf(value))}</value></Data>`);
  const name = `<name>${escapeXml(textOf(properties[nameField]))}</name>`;
  return `<Placemark>${name}<styleUrl>#zone</styleUrl><ExtendedData>${data.join("")}</ExtendedData>${geometryXml(geometry)}</Placemark>`;
}

export function writeKml(features: ExportFeature[], title: string): string {
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>${escapeXml(title)}</name>${STYLE}`,
    ...features.map(placemarkXml),
    "</Document></kml>\n",
  ].join("\n");
}

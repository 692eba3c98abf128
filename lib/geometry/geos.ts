import type { Geometry } from "geojson";
import type initGeos from "geos-wasm";
import { badField } from "@/lib/refusal";
import { normaliseGeometry } from "./normalise";
import { joinParts, type Part } from "./parts";
import { GRID } from "./winding";
import { partsFromWkb, toWkb } from "./wkb";

export type Geos = Awaited<ReturnType<typeof initGeos>>;

/** The address of a geometry in the WebAssembly heap. */
export type Handle = number;

const MAKE_VALID_BY_STRUCTURE = 1;
const DIMENSIONS = { Point: 0, LineString: 1, Polygon: 2 } as const;

let loading: Promise<Geos> | undefined;
let lastError = "";

/** Runs synchronous GEOS work and frees all that it made, whether it returns or throws. */
export async function withGeos<T>(work: (scope: GeosScope) => T): Promise<T> {
  // Loaded on first use: it is 2.5 MB, and most importers of this folder never need it.
  loading ??= import("geos-wasm").then(({ default: init }) =>
    init({
      errorHandler: (message) => {
        lastError = message;
      },
      // Notices repeat what the validity check returns, and would otherwise go to standard output.
      noticeHandler: () => undefined,
    }),
  );
  const scope = new GeosScope(await loading);
  try {
    return work(scope);
  } finally {
    scope.free();
  }
}

export function lowestDimension(parts: Part[]): number {
  return parts.reduce<number>((lowest, part) => Math.min(lowest, DIMENSIONS[part.type]), DIMENSIONS.Polygon);
}

/** Owns GEOS memory, which no garbage collector sees. */
export class GeosScope {
  private cleanups: (() => void)[] = [];

  constructor(readonly geos: Geos) {}

  onFree(cleanup: () => void): void {
    this.cleanups.push(cleanup);
  }

  free(): void {
    for (const cleanup of this.cleanups.splice(0).reverse()) cleanup();
  }

  /** Takes ownership of the result of a GEOS call, which is null when the call failed. */
  own(handle: Handle): Handle {
    if (!handle) throw badField("geometry", `could not be processed (${lastError})`);
    this.onFree(() => this.geos.GEOSGeom_destroy(handle));
    return handle;
  }

  allocate(bytes: number): number {
    const address = this.geos.Module._malloc(bytes);
    if (!address) throw badField("geometry", "is too large to process");
    this.onFree(() => this.geos.Module._free(address));
    return address;
  }

  read(geometry: Geometry): Handle {
    const bytes = toWkb(geometry);
    const address = this.allocate(bytes.length);
    this.geos.Module.HEAPU8.set(bytes, address);
    return this.own(this.geos.GEOSGeomFromWKB_buf(address, bytes.length));
  }

  /** Reads a geometry in a state fit for overlay, which fails on invalid input. */
  readValid(geometry: Geometry): Handle {
    const handle = this.read(geometry);
    const valid = this.isValid(handle) ? handle : this.makeValid(handle);
    // The members of a collection may overlap and still be valid.
    return geometry.type === "GeometryCollection" ? this.own(this.geos.GEOSUnaryUnion(valid)) : valid;
  }

  /** An index of a geometry, for asking it many questions. */
  prepare(handle: Handle): number {
    const prepared = this.geos.GEOSPrepare(handle);
    this.onFree(() => this.geos.GEOSPreparedGeom_destroy(prepared));
    return prepared;
  }

  isValid(handle: Handle): boolean {
    return this.geos.GEOSisValid(handle) === 1;
  }

  /** By structure, so that overlapping parts unite; the default method would cut the overlap out of the zone. */
  makeValid(handle: Handle): Handle {
    const params = this.geos.GEOSMakeValidParams_create();
    this.onFree(() => this.geos.GEOSMakeValidParams_destroy(params));
    this.geos.GEOSMakeValidParams_setMethod(params, MAKE_VALID_BY_STRUCTURE);
    this.geos.GEOSMakeValidParams_setKeepCollapsed(params, 0);
    return this.own(this.geos.GEOSMakeValidWithParams(handle, params));
  }

  parts(handle: Handle): Part[] {
    const { Module } = this.geos;
    const size = this.allocate(4);
    const address = Number(this.geos.GEOSGeomToWKB_buf(handle, size));
    if (!address) throw badField("geometry", `could not be processed (${lastError})`);
    this.onFree(() => this.geos.GEOSFree(address));
    return partsFromWkb(new DataView(Module.HEAPU8.buffer, address, Module.getValue(size, "i32")));
  }

  /** A result in the stored form and still valid, without the parts below a dimension that overlay leaves behind. */
  stored(handle: Handle, dimension: number = DIMENSIONS.Polygon): Geometry | null {
    const round = (source: Handle): Geometry | null => {
      const geometry = joinParts(this.parts(source).filter((part) => DIMENSIONS[part.type] >= dimension));
      return geometry && normaliseGeometry(geometry);
    };
    const rounded = round(handle);
    if (!rounded || this.isValid(this.read(rounded))) return rounded;
    // Rounding made edges cross. Snap-rounding is slower and moves more vertices, but keeps the result valid.
    const source = this.isValid(handle) ? handle : this.makeValid(handle);
    const snapped = round(this.own(this.geos.GEOSGeom_setPrecision(source, GRID, 0)));
    if (!snapped || this.isValid(this.read(snapped))) return snapped;
    return round(this.own(this.geos.GEOSUnaryUnionPrec(this.makeValid(this.read(snapped)), GRID)));
  }
}

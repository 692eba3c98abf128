import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

type Argument = number | string | null;

/** The part of GDAL's WebAssembly build that we use. */
interface WasmModule {
  ENV: Record<string, string>;
  HEAPF64: Float64Array;
  HEAPU32: Uint32Array;
  FS: {
    mkdir(path: string): void;
    readdir(path: string): string[];
    readFile(path: string): Uint8Array;
    writeFile(path: string, bytes: Uint8Array | string, options?: { canOwn: boolean }): void;
    unlink(path: string): void;
  };
  ccall(name: string, returns: string, types: string[], values: Argument[]): never;
  lengthBytesUTF8(text: string): number;
  stringToUTF8(text: string, pointer: number, size: number): void;
  UTF8ToString(pointer: number): string;
  _malloc(size: number): number;
  _free(pointer: number): void;
}

export interface Gdal {
  wasm: WasmModule;
  /** Calls a C function. A string goes as `char *`, and a list of them as `char **`. */
  call(name: string, ...values: (Argument | string[])[]): number;
  /** What GDAL has complained of since this was last asked. */
  takeErrors(): string[];
  newFolder(): string;
}

const SETTINGS = {
  PROJ_LIB: "/usr/share/proj",
  PROJ_NETWORK: "OFF",
  GDAL_DATA: "/usr/share/gdal",
  GDAL_NUM_THREADS: "0",
  OGR_GEOJSON_MAX_OBJ_SIZE: "0",
  // Left to guess, GDAL reads the code 007 as the number 7.
  GML_FIELDTYPES: "ALWAYS_STRING",
  // Degrees of arc to a segment, when curves become lines. The default of 4 cuts 0.6 m off a radius of 1 km.
  OGR_ARC_STEPSIZE: "1",
};

async function start(): Promise<Gdal> {
  // The bare module, because the package's wrapper mounts real folders and opens files with any driver.
  // This way GDAL sees only its own file system in memory, so a file that names another has nothing to reach.
  const load = createRequire(import.meta.url);
  const root = path.dirname(load.resolve("gdal3.js/package.json"));
  const asset = (extension: string): Buffer =>
    readFileSync(path.join(root, `dist/package/gdal3WebAssembly.${extension}`));
  const errors: string[] = [];
  const wasm: WasmModule = await load(path.join(root, "build/package/gdal3WebAssembly.js"))({
    wasmBinary: asset("wasm"),
    getPreloadedPackage: () => asset("data").buffer,
    preRun: [(module: WasmModule) => Object.assign(module.ENV, SETTINGS)],
    print: () => {},
    printErr: (line: string) => line.startsWith("ERROR") && errors.push(line.replace(/^ERROR \d+: /, "")),
  });

  const call: Gdal["call"] = (name, ...values) => {
    const allocated: number[] = [];
    const allocate = (size: number): number => allocated[allocated.push(wasm._malloc(size)) - 1] ?? 0;
    const pointerTo = (value: Argument | string[]): number => {
      if (typeof value === "string") {
        const size = wasm.lengthBytesUTF8(value) + 1;
        const pointer = allocate(size);
        wasm.stringToUTF8(value, pointer, size);
        return pointer;
      }
      if (!Array.isArray(value)) return value ?? 0;
      const members = [...value.map(pointerTo), 0];
      const list = allocate(4 * members.length);
      wasm.HEAPU32.set(members, list / 4);
      return list;
    };
    try {
      return wasm.ccall(
        name,
        "number",
        values.map(() => "number"),
        values.map(pointerTo),
      );
    } finally {
      for (const pointer of allocated) wasm._free(pointer);
    }
  };

  call("GDALAllRegister");
  let folders = 0;
  const newFolder = (): string => {
    wasm.FS.mkdir(`/work-${++folders}`);
    return `/work-${folders}`;
  };
  return { wasm, call, newFolder, takeErrors: () => errors.splice(0) };
}

let started: Promise<Gdal> | undefined;

/** Starts GDAL the first time that it is needed. It blocks its thread, so only jobs and commands may use it. */
export function loadGdal(): Promise<Gdal> {
  started ??= start();
  return started;
}

import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";

const WORKER_FILES = ["maplibre-gl-worker.mjs", "maplibre-gl-shared.mjs"];

/**
 * MapLibre loads its worker by address, so the bundler never sees these files. Without them it paints no shape.
 * @param {string} root The project's folder.
 * @returns {void}
 */
export function copyMaplibre(root) {
  const target = path.join(root, "public/maplibre");
  mkdirSync(target, { recursive: true });
  for (const file of WORKER_FILES) {
    const bytes = readFileSync(path.join(root, "node_modules/maplibre-gl/dist", file));
    const copy = path.join(target, file);
    // Another process may be serving or packing it.
    if (!existsSync(copy) || !bytes.equals(readFileSync(copy))) writeFileSync(copy, bytes);
  }
}

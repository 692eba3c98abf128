import { copyFileSync, mkdirSync } from "node:fs";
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
    copyFileSync(path.join(root, "node_modules/maplibre-gl/dist", file), path.join(target, file));
  }
}

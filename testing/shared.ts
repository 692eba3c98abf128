import { existsSync } from "node:fs";
import path from "node:path";

const root = path.resolve(import.meta.dirname, "../../shared");

/** The official schemas and the corpus are other people's files, so they stand beside the checkout or not at all. */
export const hasShared = existsSync(path.join(root, "corpus/expected.json"));

export const sharedPath = (...parts) => path.join(root, ...parts);

const MB = 1024 * 1024;

/** Past any of these the answer is a quick refusal that names it. */
export const LIMITS = {
  uploadBytes: 100 * MB,
  unzippedBytes: 500 * MB,
  featuresPerImport: 50_000,
  verticesPerGeography: 1_000_000,
  jsonDepth: 64,
  jobSeconds: 120,
  jobMemoryBytes: 3072 * MB,
} as const;

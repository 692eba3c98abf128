const MB = 1024 * 1024;

/** Past any of these the answer is a quick refusal that names it. */
export const LIMITS = {
  uploadBytes: 100 * MB,
  documentBytes: 20 * MB,
  documentsPerProposal: 20,
  logoBytes: MB / 2,
  unzippedBytes: 500 * MB,
  featuresPerImport: 50_000,
  featuresPerStreetLayer: 250_000,
  positionsPerCheck: 1_000_000,
  verticesPerGeography: 1_000_000,
  vehicleFeedBytes: 32 * MB,
  vehiclesPerFeed: 50_000,
  jsonDepth: 64,
  jobSeconds: 120,
  jobMemoryBytes: 3072 * MB,
} as const;

import { buildPages, buildServer } from "./build-steps.js";

await buildServer();
await buildPages();

import { buildPages, buildServer } from "./build-steps.js";

await buildServer();
if (!process.argv.includes("--no-pages")) await buildPages();

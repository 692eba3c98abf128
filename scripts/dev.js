import { createRequire } from "node:module";
import { buildServer } from "./build-steps.js";

await buildServer();
// As in a build: nothing is reported to Next's makers.
process.env.NEXT_TELEMETRY_DISABLED = "1";
process.argv.splice(2, 0, "dev", "--hostname", "127.0.0.1");
createRequire(import.meta.url)("next/dist/bin/next");

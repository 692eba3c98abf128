import { install } from "./install.js";

await install();
await import("./build.js");
// In this process, so that signals reach the server.
process.argv.splice(2, 0, "serve");
await import("../bin/zonebook.js");

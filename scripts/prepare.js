// npm runs this before packing, for an install from git, and after `npm install` in a clone.
import { INSTALLING, install } from "./install.js";

// `npm start` and `npm test` install first and then build for themselves.
if (!process.env[INSTALLING]) {
  await install();
  await import("./build.js");
}

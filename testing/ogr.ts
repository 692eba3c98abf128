import { execFileSync, spawnSync } from "node:child_process";

/** The system's GDAL is a second opinion on our files, and is not needed to run Zonebook. */
export const hasOgr = spawnSync("ogrinfo", ["--version"]).status === 0;

export const ogr = (program, ...flags) =>
  execFileSync(program, flags, { encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });

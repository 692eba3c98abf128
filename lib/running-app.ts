import type { App } from "@/lib/app";

// On globalThis because the server and each of Next's bundles hold their own copy of every module.
const holder = globalThis as { zonebookApp?: Promise<App> };

export function setRunningApp(app: App): void {
  holder.zonebookApp = Promise.resolve(app);
}

/** The app that `zonebook serve` opened, or under `next dev` one opened on first use. */
export function runningApp(): Promise<App> {
  holder.zonebookApp ??= Promise.all([import("@/lib/app"), import("@/lib/config")]).then(
    ([{ openApp }, { loadConfig }]) => openApp(loadConfig(process.env)),
  );
  return holder.zonebookApp;
}

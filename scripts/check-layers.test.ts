import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { findLayerFaults } from "./check-layers.js";

test("an upward import of any form, and a folder with no place, are faults", () => {
  const root = mkdtempSync(path.join(tmpdir(), "layers-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const files = {
    "lib/policies/sound.ts": 'import { a } from "@/lib/db/rows";',
    "lib/db/alias.ts": 'import type { A } from "@/lib/policies/sound";',
    "lib/db/late.ts": 'await import("../feeds/table");',
    "lib/db/rows.test.ts": 'import { a } from "@/lib/policies/sound";',
    "lib/stray/file.ts": "",
    "components/ui/again.tsx": 'export { a } from "../zones/zone-row";',
  };
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(path.join(root, path.dirname(file)), { recursive: true });
    writeFileSync(path.join(root, file), text);
  }
  expect(findLayerFaults(root).sort()).toEqual([
    "components/ui/again.tsx imports components/zones/zone-row, which is above it.",
    "lib/db/alias.ts imports lib/policies/sound, which is above it.",
    "lib/db/late.ts imports lib/feeds/table, which is above it.",
    "lib/stray has no place in scripts/check-layers.js.",
  ]);
});

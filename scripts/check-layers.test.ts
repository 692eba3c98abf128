import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { findLayerFaults } from "./check-layers.js";

test("an upward import of any form, a way round the gate, and a folder with no place, are faults", () => {
  const root = mkdtempSync(path.join(tmpdir(), "layers-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const files = {
    "lib/policies/sound.ts": 'import { a } from "@/lib/db/rows";',
    "lib/db/alias.ts": 'import type { A } from "@/lib/policies/sound";',
    "lib/db/late.ts": 'await import("../feeds/table");',
    "lib/db/rows.test.ts": 'import { a } from "@/lib/policies/sound";',
    "lib/stray/file.ts": "",
    "lib/changes/gate.ts": 'import { a } from "./store-plan"; import { b } from "@/lib/policies/store-published";',
    "lib/policies/store-published.ts": "appendLedger(write, entry);",
    "lib/policies/typed.ts": 'import type { A } from "./store-published";',
    "lib/imports/direct.ts": "appendLedger(write, entry);",
    "app/api/quick/route.ts": 'import { a } from "@/lib/geographies/store-published";',
    "components/ui/again.tsx": 'export { a } from "../zones/zone-row";',
  };
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(path.join(root, path.dirname(file)), { recursive: true });
    writeFileSync(path.join(root, file), text);
  }
  expect(findLayerFaults(root).sort()).toEqual([
    "app/api/quick/route.ts uses lib/geographies/store-published, which only the gate may reach.",
    "components/ui/again.tsx imports components/zones/zone-row, which is above it.",
    "lib/db/alias.ts imports lib/policies/sound, which is above it.",
    "lib/db/late.ts imports lib/feeds/table, which is above it.",
    "lib/imports/direct.ts uses appendLedger, which only the gate may reach.",
    "lib/stray has no place in scripts/check-layers.js.",
  ]);
});

import { expect, test } from "vitest";
import { testApp } from "@/testing/app";
import { SERVER } from "./write";

test("rows that are inserted in bulk read back as they were given, however many", async () => {
  const app = await testApp();
  const texts = ['\'); DROP TABLE "Head"; --', "$1 ? \\", "2026-12-25T00:00:00.000Z", "0012", "駐輪場 🛴", ""];
  const rows = Array.from({ length: 3000 }, (_, index) => ({
    setId: "set",
    zoneId: String(index).padStart(4, "0"),
    closures: texts[index % texts.length],
    joinsAt: index % 2 ? 1_798_761_600_001 + index : undefined,
    leavesAt: index % 3 ? -77.123_456_789_012_34 / (index + 1) : null,
  }));
  await app.db.write(SERVER, async ({ tx, insert, now }) => {
    await tx.zoneSet.createMany({ data: { id: "set", name: "Bays", createdAt: now } });
    await insert("SetMember", rows);
    await insert("SetMember", []);
  });
  const read = await app.db.read.setMember.findMany({ orderBy: { zoneId: "asc" } });
  expect(read).toEqual(rows.map((row) => ({ ...row, joinsAt: row.joinsAt ?? null })));
});

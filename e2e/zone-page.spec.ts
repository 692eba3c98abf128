import { polygon } from "../testing/shapes";
import { expect, expectAccessible, test } from "./fixtures";
import { publish } from "./zones";

const VERTICES = 20_000;

test("a zone's pages hold only its outline, and take the exact shape from the feed", async ({ page, admin }) => {
  const ring = Array.from({ length: VERTICES }, (_, step) => {
    const angle = (2 * Math.PI * step) / VERTICES;
    const radius = 0.01 + 0.0005 * Math.sin(150 * angle);
    return [-77.03 + radius * Math.cos(angle), 38.9 + radius * Math.sin(angle)];
  });
  const { id } = await publish(admin, "Shore", polygon(ring));

  for (const path of [`/zones/${id}`, `/admin/geographies/${id}`]) {
    const [shape, html] = await Promise.all([page.waitForResponse(`**/mds/2.0/geographies/${id}`), page.goto(path)]);
    const [{ geometry }] = (await shape.json()).geography.geography_json.features;
    expect(geometry.coordinates[0]).toHaveLength(VERTICES + 1);
    expect((await html.text()).length).toBeLessThan((await shape.text()).length / 3);
    await expect(page.getByRole("heading", { name: "Shore" })).toBeVisible();
    await expectAccessible(page);
  }
});

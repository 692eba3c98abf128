import { at, box } from "../testing/boxes";
import { calendarFile } from "../testing/calendars";
import { rulesAt } from "../testing/timeline/clock-reader";
import { clickCounter } from "./clicks";
import { file } from "./files";
import { button, expect, expectAccessible, test } from "./fixtures";
import { publish } from "./zones";

const TERMS = "Autumn: 2 Sep to 19 Dec 2036\nSpring: 5 Jan to 19 Jun 2037";
const HOLIDAYS = "13 Oct 2036\nThanksgiving: 27-28 Nov 2036\n19 Jan 2037\n6-10 April 2037\n25 May 2037";

function schoolsFile() {
  const rows = Array.from({ length: 30 }, (_, index) =>
    [`School ${index + 1}`, ...at((index % 6) * 600 - 1500, Math.floor(index / 6) * 600 - 1200)].join(),
  );
  return file("schools.csv", "text/csv", ["name,longitude,latitude", ...rows].join("\n"));
}

/** What a provider enforces at each time: "8 mph in 30", or nothing. */
async function limitsAt(admin, ...times) {
  const { policies } = (await admin("GET", "/policies.json")).body;
  const said = ({ maximum, rule_units, geographies }) => `${maximum} ${rule_units} in ${geographies.length}`;
  return times.map((time) => rulesAt(policies, Date.parse(time), "America/New_York").map(said).join());
}

test("8 mph within 100 m of 30 schools, on school days, twice a day", async ({ page, admin }) => {
  test.slow();
  await publish(admin, "City", box(-2000, -2000, 2000, 2000), { geography_type: "municipal_boundary" });
  const dialog = page.getByRole("dialog");

  await test.step("from a file of points to a published rule in at most 25 clicks", async () => {
    await page.goto("/admin/zones");
    const clicks = clickCounter();
    await clicks.click(page.getByRole("link", { name: "Import", exact: true }));
    // One click opens the file chooser, and one picks the file.
    clicks.count += 2;
    await page.getByLabel("Map files").setInputFiles(schoolsFile());
    await clicks.fill(page.getByLabel(/^Make an area this far/), "100 m");
    await clicks.fill(page.getByLabel("Put them in a set").first(), "Schools");
    await clicks.click(button(page, "Continue with 30 zones"));
    await clicks.click(button(page, "Create 30 drafts"));
    await clicks.click(page.getByRole("link", { name: "Add a rule" }));
    await clicks.click(page.getByRole("button", { name: /^Slow zone/ }));
    await clicks.fill(page.getByLabel("Top speed"), "8 mph");
    await clicks.fill(page.getByLabel("Hours", { exact: true }), "7:30 to 9:00");
    await clicks.click(button(page, "Add another time"));
    await clicks.fill(page.getByLabel("Hours of time 2"), "14:30 to 16:00");

    await clicks.click(page.getByText("Named dates", { exact: true }));
    await clicks.click(button(page, "New dates"));
    await clicks.fill(dialog.getByLabel("Name of the dates"), "School days");
    await clicks.fill(dialog.getByLabel("Terms", { exact: true }), TERMS);
    await clicks.fill(dialog.getByLabel("Holidays", { exact: true }), HOLIDAYS);
    await expect(dialog.getByRole("status")).toHaveText("189 days, from 2 Sep 2036 to 19 Jun 2037.");
    await expectAccessible(page);
    await clicks.click(button(page, "Save the dates"));
    await expect(page.getByLabel("In plain words")).toContainText(
      "8 mph in Schools on School days, 07:30 to 09:00 and 14:30 to 16:00.",
    );

    await clicks.click(button(page, "Review and publish"));
    await expect(dialog).toContainText("Providers get 7 MDS records.");
    await clicks.click(button(dialog, "Publish"));
    await expect(dialog).toBeHidden();
    expect(clicks.count).toBeLessThanOrEqual(25);
    const { geographies } = (await admin("GET", "/geographies.json")).body;
    const [ring] = geographies.find(({ name }) => name === "School 1").geography_json.features[0].geometry.coordinates;
    const latitudes = ring.map(([, latitude]) => latitude);
    expect((Math.max(...latitudes) - Math.min(...latitudes)) * 111_000, "metres across").toBeCloseTo(200, -1);
    // A school morning, noon, a holiday, and either side of the start of the first morning of winter time.
    const times = ["2036-09-02T08:00-04:00", "2036-09-02T12:00-04:00", "2036-10-13T08:00-04:00"];
    const limits = await limitsAt(admin, ...times, "2036-11-03T07:29-05:00", "2036-11-03T07:30-05:00");
    expect(limits).toEqual(["8 mph in 30", "", "", "", "8 mph in 30"]);
  });

  await test.step("its speed is changed in one edit", async () => {
    await expect(page.getByText("On School days, from 2 Sep 2036 to 19 Jun 2037")).toBeVisible();
    await button(page, "Start a new version").click();
    await expect(page.getByLabel("In plain words")).toContainText("in Schools on School days");
    await page.getByLabel("Top speed").fill("6");
    await button(page, "Review and publish").click();
    await expect(dialog).toContainText("Providers get 7 MDS records.");
    await button(dialog, "Publish").click();
    await expect(dialog).toBeHidden();
    const limits = await limitsAt(admin, "2036-09-02T08:00-04:00", "2037-06-19T15:00-04:00");
    expect(limits).toEqual(["6 mph in 30", "6 mph in 30"]);
  });

  await test.step("it follows a holiday that comes from an iCalendar file", async () => {
    await page.goto("/admin/policies");
    await expect(page.getByRole("list", { name: "Rules", exact: true }).getByRole("listitem")).toHaveCount(1);
    await page.getByRole("link", { name: "Named dates", exact: true }).click();
    await expect(page.getByText("189 days")).toBeVisible();
    await page.getByRole("link", { name: "School days", exact: true }).click();
    const calendar = calendarFile([
      ["SUMMARY:Veterans Day", "DTSTART;VALUE=DATE:20361111"],
      ["SUMMARY:Parents' evening", "DTSTART:20361112T230000Z"],
    ]);
    await page.getByLabel("iCalendar file").setInputFiles(file("district.ics", "text/calendar", calendar));
    await expect(page.getByLabel("Use Veterans Day as")).toHaveValue("holidays");
    await expectAccessible(page);
    await button(page, "Add 1 event").click();
    await button(page, "Review the change").click();
    await expect(dialog).toContainText("That takes 2 new MDS records.");
    await button(dialog, "Publish").click();
    await expect(dialog).toBeHidden();
    expect(await limitsAt(admin, "2036-11-11T08:00-05:00", "2036-11-12T08:00-05:00")).toEqual(["", "6 mph in 30"]);
  });
});

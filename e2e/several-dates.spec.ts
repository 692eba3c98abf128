import { button, expect, expectAccessible, setUpSample, test } from "./fixtures";
import { publishedPolicies } from "./rules";

const FIXTURES = [
  "Date\tKick-off\tOpponent",
  ...[
    "Apr 5",
    "Apr 19",
    "May 3",
    "May 17",
    "May 31",
    "Jun 14",
    "Jun 28",
    "Jul 12",
    "Jul 26",
    "Aug 9",
    "Aug 23",
    "Sep 6",
  ].map((day) => `Sat, ${day}, 2036\t7:30 PM\tRovers`),
  "TBC\t\tCup final",
].join("\n");

const chosenDates = (page) => page.getByRole("list", { name: "Chosen dates" }).getByRole("listitem");
const range = (start, end) => ({ start_date: Date.parse(start), end_date: Date.parse(end) });

async function bodySentBy(page, name) {
  const sent = page.waitForRequest(
    (request) => request.method() !== "GET" && /\/api\/policies(\/closure)?$/.test(request.url()),
  );
  await button(page, name).click();
  return (await sent).postDataJSON();
}

async function publishInDialog(page) {
  await page
    .getByRole("dialog")
    .getByRole("button", { name: /^Publish/ })
    .click();
  await expect(page.getByRole("dialog")).toBeHidden();
}

async function openDuplicate(page, original) {
  await page.goto(`/admin/policies/new?copy=${original.policy_id}`);
  // The browser fetches the zones' names, so the form takes input once one is shown.
  await expect(page.getByLabel("In plain words")).toContainText("(sample)");
}

test("a closure takes its dates from a pasted fixture list and from a calendar", async ({ page, context, server }) => {
  await setUpSample(server, context);
  await page.goto("/admin/policies/closure");
  await page.getByPlaceholder("copy a zone's outline").fill("Campus");
  await page.getByRole("option", { name: /University Campus/ }).click();
  await page.getByLabel("Reason").fill("Match days");
  await page.getByText("Several dates").click();
  const text = page.getByLabel("Dates", { exact: true });

  await text.fill("03/04/2036\n2020-01-01");
  await expect(page.getByRole("button", { name: "Publish the closure" })).toBeDisabled();
  await page.getByLabel("3 April (day first)").check();
  await button(page, "Remove 1 past date").click();
  await expect(chosenDates(page)).toHaveText(["Thu 3 Apr 2036"]);

  await text.fill(FIXTURES);
  await expect(page.getByText("on 12 dates, from 5 Apr 2036 to 6 Sep 2036.")).toBeVisible();
  await expect(page.getByText(/Cup final”: No date found/)).toBeVisible();
  await button(page, "Remove 19 Apr 2036").click();
  await button(page, "Pick on a calendar").click();
  await button(page, "Sunday 20 April 2036").click();
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await page.getByLabel("On each date").selectOption("Around its time");
  await page.getByLabel("Hours before").fill("1.5");

  const body = await bodySentBy(page, "Publish the closure");
  expect(body).not.toHaveProperty("end_date");
  expect(body.dates).toHaveLength(12);
  expect(body.dates.slice(0, 2)).toEqual([
    range("2036-04-05T18:00-04:00", "2036-04-05T22:30-04:00"),
    range("2036-04-20T00:00-04:00", "2036-04-21T00:00-04:00"),
  ]);
});

test("a policy is duplicated, and the duplicate repeats every week and is changed as one", async ({
  page,
  context,
  server,
}) => {
  await setUpSample(server, context);
  const [original] = await publishedPolicies(server);
  await openDuplicate(page, original);
  await page.getByText("Repeat", { exact: true }).click();
  await page.getByLabel("First date").fill("2036-03-01");
  await page.getByLabel("Up to and including").fill("2036-03-15");
  await page.getByLabel("On each date").selectOption("Set hours");
  await page.getByLabel("From and until").fill("22:00 to 4:");
  await button(page, "Save draft").click();
  await expect(page.getByRole("alert").filter({ hasText: "22:00 to 4:" })).toBeVisible();
  await page.getByLabel("From and until").fill("22:00 to 04:00");
  await page.getByRole("button", { name: /^Remove 1 Mar 2036/ }).click();
  await expectAccessible(page);

  const body = await bodySentBy(page, "Save draft");
  // The clocks go forward on 9 March.
  expect(body.dates).toEqual([
    range("2036-03-08T22:00-05:00", "2036-03-09T04:00-04:00"),
    range("2036-03-15T22:00-04:00", "2036-03-16T04:00-04:00"),
  ]);
  for (const field of ["policy_id", "prev_policies", "start_date", "end_date", "instead"])
    expect(body).not.toHaveProperty(field);
  expect(body.rules[0].geographies).toEqual(original.rules[0].geographies);
  expect(body.rules[0].rule_id).not.toBe(original.rules[0].rule_id);

  await test.step("the draft opens as it was left", async () => {
    await page.getByRole("link", { name: "Edit", exact: true }).click();
    await expect(page.getByLabel("From and until")).toHaveValue("22:00 – 04:00");
    await expect(page.getByText("1 date is left out.")).toBeVisible();
    await expect(chosenDates(page)).toHaveCount(2);
    await button(page, "Review and publish").click();
    await publishInDialog(page);
  });

  await test.step("one edit changes all its dates, and a duplicate keeps them", async () => {
    await button(page, "Edit all dates to come").click();
    await page.getByLabel("Name", { exact: true }).fill("Night market");
    await button(page, "Review and publish").click();
    await expect(page.getByRole("dialog")).toContainText("on all its coming dates");
    await publishInDialog(page);
    const policies = await publishedPolicies(server);
    expect(policies.filter(({ name }) => name === "Night market")).toMatchObject(body.dates);
    await page.getByRole("link", { name: "Duplicate" }).click();
    await expect(page.getByLabel("From and until")).toHaveValue("22:00 – 04:00");
    await expect(chosenDates(page)).toHaveCount(2);
  });
});

test("a new version of a planned policy calls it off unless that is unticked", async ({ page, context, server }) => {
  await setUpSample(server, context);
  const [original] = await publishedPolicies(server);
  await openDuplicate(page, original);
  await page.getByLabel("Takes effect", { exact: true }).fill("2036-04-03");
  await page.getByLabel("Ends", { exact: true }).fill("2036-04-05");
  await button(page, "Review and publish").click();
  await publishInDialog(page);
  const editPath = `${new URL(page.url()).pathname}/edit`;

  await page.goto(editPath);
  const callOff = page.getByLabel("Call off the version planned for 3 Apr 2036");
  await expect(page.getByLabel("In plain words")).toContainText("(sample)");
  await expect(callOff).toBeChecked();
  await expect(page.getByLabel("Ends", { exact: true })).toHaveValue("5 Apr 2036");
  await expect(page.getByLabel("Ends: time of day")).toHaveValue("");
  await expect(page.getByText("Several dates")).toBeHidden();
  expect(await bodySentBy(page, "Save draft")).toMatchObject({
    instead: true,
    end_date: Date.parse("2036-04-06T00:00-04:00"),
  });
  await expect(page).not.toHaveURL(editPath);

  await page.goto(editPath);
  await expect(page.getByLabel("In plain words")).toContainText("(sample)");
  await callOff.uncheck();
  expect(await bodySentBy(page, "Save draft")).not.toHaveProperty("instead");
});

import { expect } from "@playwright/test";

/** Opens something that waits for review, from the list of changes. */
export async function openWaiting(page, title) {
  await page.goto("/admin/changes?view=waiting");
  await page.getByRole("main").getByRole("link", { name: title }).click();
}

/** Publishes the decision whose page is open. */
export async function approve(page) {
  await page.getByRole("button", { name: "Publish", exact: true }).click();
  await expect(page.getByText(/^Published “/)).toBeVisible();
}

/** The simple case is a proposal of one, which is never called that. */
export const expectNoProposal = (page) =>
  expect(page.locator("body")).not.toContainText(/proposal/i, { useInnerText: true });

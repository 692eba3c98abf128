import { expect } from "@playwright/test";

/** Acts on a page, and counts the clicks that a person would need. Typing in a field takes one, to reach it. */
export function clickCounter() {
  const counter = {
    count: 0,
    async click(target) {
      counter.count++;
      await target.click();
    },
    async fill(target, text) {
      counter.count++;
      await target.fill(text);
    },
    /** Typing takes no click where the page has put the cursor in the field. */
    async type(target, text) {
      await expect(target).toBeFocused();
      await target.pressSequentially(text);
    },
    /** The tool, and two opposite corners in the page's pixels. */
    async drawRectangle(page, from, to) {
      await expect(page.locator("[data-editor-map=ready]")).toBeVisible();
      await counter.click(page.getByRole("button", { name: /^Rectangle/ }));
      for (const corner of [from, to]) {
        counter.count++;
        await page.mouse.click(...corner);
      }
    },
    /** A native list takes one click to open and one to choose. */
    async select(target, option) {
      counter.count += 2;
      await target.selectOption(option);
    },
  };
  return counter;
}

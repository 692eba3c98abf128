import { randomUUID } from "node:crypto";
import { expect } from "@playwright/test";
import { presetRules } from "../testing/policies";
import { addressOf, listRoutes } from "../testing/routes";
import { square } from "../testing/shapes";
import { publish } from "./zones";

export const PHONE = { width: 375, height: 740 };

/** As a GIS team names things. It is wider than a phone, and has nowhere to break. */
const name = "Rock_Creek_Parkway_Trail_Extension_Phase_2_FINAL_revised";

/** Makes one of everything under that name, and gives the address of every staff page. */
export async function everyStaffPage(admin) {
  async function make(path, fields) {
    const { status, body, text } = await admin("POST", `/api/${path}`, fields);
    expect(status, text).toBeLessThan(300);
    return body.id;
  }
  const zone = (await publish(admin, name, square())).id;
  const rules = presetRules("slow-zone", { zones: [zone], limit: 8, unit: "mph" });
  const rule = await make("policies", { name, description: `https://example.gov/${name}`, rules });
  await make("policies/publish", { drafts: [{ id: rule }], acknowledged: true });
  const version = await make("policies", { name, rules, prev_policies: [rule] });
  const proposal = await make("proposals", { title: name });
  await make(`proposals/${proposal}/changes`, { changes: [{ action: "publish", kind: "policy", id: version }] });
  const provider = await make("providers", { id: randomUUID(), name, contacts: [`${name}@example.com`] });
  await make("tokens", { name, scopes: [], providerId: provider });
  await make("people", { name, email: `${name}@example.gov`, role: "planner" });

  // By the folder that holds `[id]`.
  const ids = {
    geographies: [zone],
    policies: [rule, version],
    changes: [proposal],
    providers: [provider],
    sets: [await make("sets", { name, zoneIds: [zone] })],
    dates: [await make("dates", { name, terms: [{ first: "2036-09-02", last: "2036-12-19" }] })],
  };
  const pages = listRoutes().filter(({ kind, pattern }) => kind === "page" && pattern.startsWith("/admin"));
  const addresses = pages.flatMap(({ pattern }) => {
    const folder = /(\w+)\/\[/.exec(pattern)?.[1];
    return folder ? ids[folder].map((id) => addressOf(pattern, id)) : pattern;
  });
  const views = ["figures", "bays", "days", "feeds"].map((view) => `/admin/vehicles?view=${view}`);
  return [...addresses, ...views];
}

/** Neither the page nor anything in it, such as a table or a dialog, scrolls sideways, even with all folds open. */
export async function expectNoSidewaysScroll(page) {
  const tooWide = await page.evaluate(() => {
    for (const fold of document.querySelectorAll("details")) fold.open = true;
    const canScroll = (element) =>
      element === document.documentElement || /auto|scroll/.test(getComputedStyle(element).overflowX);
    return [...document.querySelectorAll("*")]
      .filter((element) => element.scrollWidth > element.clientWidth && canScroll(element))
      .map((element) => `${element.tagName} ${element.className} is ${element.scrollWidth} wide`);
  });
  expect.soft(tooWide, page.url()).toEqual([]);
}

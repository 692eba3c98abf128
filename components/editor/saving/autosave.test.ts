import { describe, expect, it, onTestFinished } from "vitest";
import { ApiError } from "@/components/ui/api";
import { failureOf } from "@/lib/failure";
import { createGeography } from "@/lib/geographies/create";
import { listDrafts, readGeography } from "@/lib/geographies/read";
import { updateGeography } from "@/lib/geographies/update";
import { deleteDrafts } from "@/lib/lifecycle/delete-drafts";
import { testApp } from "@/testing/app";
import { square } from "@/testing/shapes";
import { admin, draftZone, planner, publish } from "@/testing/zones";
import { Backups } from "./backups";
import { openDraft } from "./open-draft";

/** A browser whose requests reach the real use cases over a line that can be cut in either direction. */
function browser(app) {
  const items = new Map();
  const storage = {
    get length() {
      return items.size;
    },
    key: (index) => [...items.keys()][index],
    getItem: (key) => items.get(key),
    setItem: (key, text) => items.set(key, text),
    removeItem: (key) => items.delete(key),
  };
  const line = { cut: null };
  async function call(path, { method, body } = {}) {
    const id = path.split("/")[3];
    if (line.cut === "requests") throw new ApiError(0, "offline", "Offline");
    const use = { POST: () => createGeography(app, planner, body), PUT: () => updateGeography(app, planner, id, body) };
    const answer = await (use[method]?.() ?? readGeography(app, planner, id)).catch((error) => {
      const { status, body } = failureOf(error);
      throw new ApiError(status, body.error, body.error_description, body.error_details);
    });
    if (line.cut === "answers") throw new ApiError(0, "offline", "Offline");
    return answer;
  }
  async function open(id, account = "planner") {
    const autosave = await openDraft(id, new Backups(account, () => storage), call);
    onTestFinished(() => autosave.discard());
    return autosave;
  }
  return { open, line, items };
}

const rename = (autosave, name) => autosave.change((draft) => ({ ...draft, details: { ...draft.details, name } }));
const names = async (app) => (await listDrafts(app, admin)).map(({ name }) => name).sort();

describe("autosave", () => {
  it("makes nothing until there is a change, then saves what changes during a save too", async () => {
    const app = await testApp();
    const { open, items } = browser(app);
    const autosave = await open();
    await autosave.saveNow();
    expect(await names(app)).toEqual([]);
    rename(autosave, "Mar");
    const saving = autosave.flush();
    rename(autosave, "Market");
    expect(await saving).toMatchObject({ name: "Market", revision: 2 });
    expect(items.size).toBe(0);
  });

  it.each(["requests", "answers"])("recovers after a reload when %s were lost, with no second draft", async (cut) => {
    const app = await testApp();
    const { open, line } = browser(app);
    let id: string | undefined;
    for (const name of ["Created", "Updated"]) {
      const tab = await open(id);
      line.cut = cut;
      tab.change((draft) => ({ ...draft, shape: square(-77, 38.9, name.length / 100) }));
      rename(tab, `${name} in part`);
      await expect(tab.flush()).rejects.toThrow("Offline");
      rename(tab, name);
      line.cut = null;
      expect((await open(id, "someone else")).state.get().phase).toBe("saved");
      id = (await (await open(id)).flush()).id;
      expect(await names(app)).toEqual([name]);
    }
  });

  it("keeps both versions when someone else saved first", async () => {
    const app = await testApp();
    const { id } = await draftZone(app);
    const first = await browser(app).open(id);
    const second = await browser(app).open(id);
    rename(first, "Theirs");
    rename(second, "Mine");
    await first.flush();
    await second.flush();
    expect(second.state.get().fork).toEqual({ originalId: id, cause: "changed" });
    expect(await names(app)).toEqual(["Mine (my version)", "Theirs"]);
  });

  it("keeps the work as a new draft when the old one was published or deleted", async () => {
    const app = await testApp();
    const draft = await draftZone(app);
    const autosave = await browser(app).open(draft.id);
    await publish(app, draft);
    rename(autosave, "Later");
    const successor = await autosave.flush();
    expect(successor).toMatchObject({ name: "Later", stage: "draft", prevIds: [draft.id] });
    await deleteDrafts(app, admin, "geography", { ids: [successor.id] });
    rename(autosave, "Later still");
    await autosave.flush();
    expect([await names(app), autosave.state.get().fork.cause]).toEqual([["Later still"], "deleted"]);
  });

  it("holds on to work that the server refuses, and saves it once it is corrected", async () => {
    const { open, items } = browser(await testApp());
    const autosave = await open();
    rename(autosave, "x".repeat(300));
    await expect(autosave.flush()).rejects.toThrow("The name must be at most 255 characters.");
    expect([autosave.state.get().phase, items.size]).toEqual(["failed", 1]);
    rename(autosave, "Short");
    expect(await autosave.flush()).toMatchObject({ name: "Short" });
  });
});

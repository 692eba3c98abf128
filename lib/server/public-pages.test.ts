import { once } from "node:events";
import { createServer } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { addressOf, listRoutes } from "@/testing/routes";
import { isPublicPage, renderInTurn } from "./public-pages";
import { sendFailure } from "./send-json";

async function serve(render) {
  const server = createServer((request, response) => {
    renderInTurn(request, response, render).catch((error) => sendFailure(response, error));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return (path) => fetch(`http://127.0.0.1:${server.address().port}${path}`);
}

test("every page waits its turn, except those of staff and those that let them in", () => {
  for (const { pattern, kind } of listRoutes()) {
    const isPublic = kind === "page" && !/^\/(admin|setup|sign-in|welcome)/.test(pattern);
    const address = addressOf(pattern, crypto.randomUUID());
    expect([isPublicPage(address), isPublicPage(`${address}?lang=es`)], pattern).toEqual([isPublic, isPublic]);
  }
});

test("pages are made one at a time, and one that fails frees its turn", async () => {
  const events = [];
  const get = await serve(async ({ url }, response) => {
    events.push("begin");
    await sleep(1);
    events.push("end");
    if (url === "/broken") throw new Error("A page failed, as this test meant it to.");
    response.end();
  });
  const answers = await Promise.all(["/broken", "/", "/"].map(get));
  expect(answers.map(({ status }) => status)).toEqual([500, 200, 200]);
  expect(events).toEqual(["begin", "end", "begin", "end", "begin", "end"]);
});

test("a page that is never read to its end does not hold up the next", async () => {
  const get = await serve(async ({ url }, response) => {
    if (url === "/") return void response.end("served");
    response.write("begun");
    await once(response, "close");
  });
  await get("/stalled");
  expect(await (await get("/")).text()).toBe("served");
});

import { encode } from "next-auth/jwt";
import { expect, test } from "vitest";
import { loadConfig } from "@/lib/config";
import { openTestApp } from "@/testing/app";
import { client, sessionCookie, setUp, signOut } from "@/testing/http";
import { testServer } from "@/testing/temporary";
import { isSignedOut } from "./sign-out";

test("signing out ends every copy of that browser's cookie, and no other browser's", async () => {
  const server = await testServer();
  await setUp(server);
  const otherInstance = await openTestApp(loadConfig(server.env));
  const get = (path, cookie) => client(server.url, { cookie })("GET", path);
  const statuses = (...cookies) =>
    Promise.all(cookies.map(async (cookie) => (await get("/api/people", cookie)).status));
  const renew = async (cookie) =>
    (await get("/api/auth/session", cookie)).headers
      .getSetCookie()
      .find((line) => line.includes("session-token"))
      ?.split(";")[0];

  const { id: sub, sessionVersion } = await otherInstance.db.read.user.findFirstOrThrow();
  const ofEarlierRelease = async () =>
    `next-auth.session-token=${await encode({ token: { sub, sessionVersion }, secret: otherInstance.config.secret })}`;
  for (const signIn of [() => sessionCookie(server.url, "admin@example.gov"), ofEarlierRelease]) {
    const first = await signIn();
    const elsewhere = await signIn();
    const renewed = await renew(first);
    const { signInId } = (await get("/api/auth/session", first)).body;
    expect(await statuses(first, renewed, elsewhere)).toEqual([200, 200, 200]);

    await signOut(server.url, await renew(renewed));
    expect(await statuses(first, renewed, elsewhere)).toEqual([401, 401, 200]);
    expect((await get("/admin", first)).status).toBe(307);
    expect([(await get("/api/auth/session", first)).body, await renew(first)]).toEqual([{}, undefined]);
    expect(await isSignedOut(otherInstance, signInId)).toBe(true);
  }
});

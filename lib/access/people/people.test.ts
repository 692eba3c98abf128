import { expect, test } from "vitest";
import { COMMAND_LINE } from "@/lib/access/actor";
import { addUser } from "@/lib/access/add-user";
import { signIn } from "@/lib/access/sign-in";
import { signInWithSso } from "@/lib/access/sso";
import { createToken } from "@/lib/access/tokens/create";
import { actorOfSession } from "@/lib/access/user-actor";
import { openApp } from "@/lib/app";
import { testApp } from "@/testing/app";
import { PASSWORD } from "@/testing/http";
import { addJurisdiction } from "@/testing/jurisdictions";
import { admin } from "@/testing/zones";
import { acceptLink, readLink } from "./accept-link";
import { changePerson } from "./change";
import { changePassword } from "./change-password";
import { invitePerson, issuePersonalLink } from "./invite";
import { listPeople } from "./person";

const DAY = 86_400_000;
const secretOf = (link) => new URL(link.url).searchParams.get("token");
const invite = (app, name, fields = {}, actor = admin) =>
  invitePerson(app, actor, { name, email: `${name}@example.gov`, role: "planner", ...fields });
const refused = (attempt, code = "forbidden") => expect(attempt).rejects.toMatchObject({ code });

async function join(app, name, fields = {}) {
  await acceptLink(app, { secret: secretOf(await invite(app, name, fields)), password: PASSWORD });
  const { id, sessionVersion } = await signIn(app, `${name}@example.gov`, PASSWORD);
  return { id, actor: () => actorOfSession(app, id, sessionVersion) };
}

test("a link works once, until it runs out or a newer one is issued", async () => {
  const app = await testApp();
  const first = await invite(app, "planner");
  const second = await issuePersonalLink(app, admin, first.person.id);
  expect(await readLink(app, secretOf(first))).toBeNull();
  const twice = await Promise.allSettled(
    [1, 2].map(() => acceptLink(app, { secret: secretOf(second), password: PASSWORD })),
  );
  expect(twice.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  const reset = await issuePersonalLink(app, admin, first.person.id);
  expect(await readLink(app, secretOf(reset))).toMatchObject({ status: "active" });
  app.skip(DAY + 1000);
  await refused(acceptLink(app, { secret: secretOf(reset), password: PASSWORD }));
});

test("a new role, a disabling and a new password each count on the next request", async () => {
  const app = await testApp();
  const [one, other] = [await join(app, "one"), await join(app, "other")];
  await changePerson(app, admin, one.id, { role: "admin" });
  expect((await one.actor()).role).toBe("admin");

  await changePerson(app, admin, other.id, { disabled: true });
  expect([await other.actor(), await signIn(app, "other@example.gov", PASSWORD)]).toEqual([null, null]);
  await changePerson(app, admin, other.id, { disabled: false });
  expect(await other.actor()).toBeNull();

  await refused(changePassword(app, await one.actor(), { current: "wrong", password: "a new password" }), "bad_param");
  await changePassword(app, await one.actor(), { current: PASSWORD, password: "a new password" });
  expect([await one.actor(), await signIn(app, "one@example.gov", PASSWORD)]).toEqual([null, null]);
  expect((await signIn(app, " One@Example.gov", "a new password")).id).toBe(one.id);
});

test("the last admin of the whole agency stays, even when two remove each other at once", async () => {
  const app = await testApp();
  await addJurisdiction(app, "miami");
  const one = await join(app, "one", { role: "admin" });
  await invite(app, "absent", { role: "admin" });
  await join(app, "limited", { role: "admin", jurisdictions: ["miami"] });
  for (const change of [{ role: "planner" }, { disabled: true }, { jurisdictions: ["miami"] }]) {
    await refused(changePerson(app, admin, one.id, change), "conflict");
  }
  const other = await join(app, "other", { role: "admin" });
  const both = await Promise.allSettled([one, other].map(({ id }) => changePerson(app, admin, id, { disabled: true })));
  expect(both.map(({ status }) => status)).toEqual(["fulfilled", "rejected"]);
});

test("a limited admin cannot widen anyone's reach, nor take over someone whose reach is wider", async () => {
  const app = await testApp();
  for (const key of ["miami", "gables"]) await addJurisdiction(app, key);
  const limited = await (await join(app, "limited", { role: "admin", jurisdictions: ["miami"] })).actor();
  const own = await invite(app, "own", { jurisdictions: ["miami"] }, limited);
  for (const [index, jurisdictions] of [null, ["gables"], ["miami", "gables"]].entries()) {
    const { person } = await invite(app, `wider${index}`, { jurisdictions });
    await refused(invite(app, "new", { jurisdictions }, limited));
    await refused(createToken(app, limited, { name: "Wide", scopes: [], jurisdictions }));
    await refused(changePerson(app, limited, limited.id, { jurisdictions }));
    await refused(changePerson(app, limited, own.person.id, { jurisdictions }));
    await refused(changePerson(app, limited, person.id, { jurisdictions: ["miami"] }));
    await refused(issuePersonalLink(app, limited, person.id));
  }
  expect((await listPeople(app, limited)).map(({ name }) => name)).toEqual(["limited", "own"]);

  expect(await readLink(app, secretOf(own))).not.toBeNull();
  await changePerson(app, admin, own.person.id, { jurisdictions: null });
  expect(await readLink(app, secretOf(own))).toBeNull();
});

test("failed sign-ins are slowed alike for real and unknown accounts, across instances and when sent at once", async () => {
  const app = await testApp();
  const second = await openApp(app.config, app.now);
  await addUser(app, COMMAND_LINE, { email: "real@example.gov", role: "admin", password: PASSWORD });
  for (const email of ["real@example.gov", "unknown@example.gov"]) {
    const tries = Array.from({ length: 8 }, (_, index) =>
      signIn(index % 2 ? app : second, email, "wrong", "192.0.2.1"),
    );
    const outcomes = await Promise.all(tries.map((attempt) => attempt.catch((error) => error.code)));
    expect(outcomes.sort()).toEqual([...Array(5).fill(null), ...Array(3).fill("too_many_requests")]);
  }
  await second.db.close();
  const rightly = (client) => signIn(app, "real@example.gov", PASSWORD, client);
  await refused(rightly("192.0.2.1"), "too_many_requests");
  expect(await rightly("192.0.2.2")).not.toBeNull();
  app.skip(15_000);
  expect(await signIn(app, "real@example.gov", "wrong", "192.0.2.1")).toBeNull();
  app.skip(20_000);
  await refused(rightly("192.0.2.1"), "too_many_requests");
  app.skip(10_000);
  expect(await rightly("192.0.2.1")).not.toBeNull();
});

test("single sign-on admits only invited people, and an unverified email only with their own link", async () => {
  const app = await testApp();
  const sso = { issuer: "https://login.example", trustEmail: false };
  const [link, otherLink] = [await invite(app, "planner"), await invite(app, "other")];
  const email = "Planner@example.gov";
  const outcome = async (claims, secret = undefined, config = sso) => {
    const user = await signInWithSso(app, config, { sub: "1", ...claims }, secret);
    return user.name ?? user;
  };
  const trusting = { ...sso, trustEmail: true };
  expect(await outcome({ email: "stranger@example.gov", email_verified: true })).toBe("sso-uninvited");
  expect(await outcome({ email })).toBe("sso-unverified");
  expect(await outcome({ email }, secretOf(otherLink))).toBe("sso-unverified");
  expect(await outcome({ email, email_verified: "false" }, undefined, trusting)).toBe("sso-unverified");
  expect(await outcome({ preferred_username: email, email_verified: true })).toBe("sso-unverified");

  expect(await outcome({ preferred_username: email }, secretOf(link))).toBe("planner");
  expect(await readLink(app, secretOf(link))).toBeNull();
  expect(await outcome({ email: "renamed@example.gov" })).toBe("planner");
  expect(await outcome({ sub: "2", email, email_verified: true })).toBe("sso-other-identity");
  expect(await outcome({ sub: "3", email: "other@example.gov" }, undefined, trusting)).toBe("other");
  await changePerson(app, admin, link.person.id, { disabled: true });
  expect(await outcome({ email, email_verified: true })).toBe("sso-uninvited");
});

import { expect, test } from "vitest";
import { COMMAND_LINE } from "@/lib/access/actor";
import { addUser } from "@/lib/access/add-user";
import { signIn } from "@/lib/access/sign-in";
import { signInWithSso } from "@/lib/access/sso";
import { createToken } from "@/lib/access/tokens/create";
import { actorOfSession, actorOfUser } from "@/lib/access/user-actor";
import { openApp } from "@/lib/app";
import { migrate } from "@/lib/db/migrate";
import { HISTORY } from "@/lib/db/session";
import { testApp } from "@/testing/app";
import { rawSql } from "@/testing/database";
import { PASSWORD } from "@/testing/http";
import { addJurisdiction } from "@/testing/jurisdictions";
import { DAY } from "@/testing/time";
import { admin } from "@/testing/zones";
import { acceptLink, readLink } from "./accept-link";
import { changeEmail, changePerson } from "./change";
import { changePassword } from "./change-password";
import { invitePerson, issuePersonalLink } from "./invite";
import { listPeople } from "./person";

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
  const one = await join(app, "one");
  const other = await join(app, "other");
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
});

test("widening keeps an invitation, and a link never gives more than its issuer could", async () => {
  const app = await testApp();
  for (const key of ["miami", "gables"]) await addJurisdiction(app, key);
  const limited = await (await join(app, "limited", { role: "admin", jurisdictions: ["miami"] })).actor();
  const listed = async ({ person }) => (await listPeople(app, admin)).find(({ id }) => id === person.id);
  const widened = async (name, issuer, jurisdictions = null) => {
    const link = await invite(app, name, { jurisdictions: ["miami"] }, issuer);
    await changePerson(app, admin, link.person.id, { jurisdictions });
    return link;
  };
  const accept = async (link) => {
    await acceptLink(app, { secret: secretOf(link), password: PASSWORD });
    return (await listed(link)).jurisdictions;
  };
  expect(await accept(await widened("whole", admin))).toBeNull();
  const kept = await widened("kept", limited);
  expect(await listed(kept)).toMatchObject({ jurisdictions: null, linkLimit: ["miami"] });
  expect(await accept(kept)).toEqual(["miami"]);
  await refused(accept(await widened("moved", limited, ["gables"])));

  const reset = await issuePersonalLink(app, limited, kept.person.id);
  await changePerson(app, admin, kept.person.id, { jurisdictions: null });
  await refused(accept(reset));

  const sso = { issuer: "https://login.example", trustEmail: false };
  const joinBySso = async (sub, email_verified) => {
    const secret = secretOf(await widened(sub, limited));
    return actorOfUser(await signInWithSso(app, sso, { sub, email: `${sub}@example.gov`, email_verified }, secret));
  };
  expect((await joinBySso("unproven", false)).jurisdictions).toEqual(["miami"]);
  expect((await joinBySso("proven", true)).jurisdictions).toBeNull();
});

test("an earlier release's open link is taken to be a limited admin's, unless the trail says otherwise", async () => {
  const app = await testApp();
  await addJurisdiction(app, "miami");
  const links = [];
  for (const jurisdictions of [null, ["miami"]]) {
    const issuer = await (await join(app, `issuer${links.length}`, { role: "admin", jurisdictions })).actor();
    links.push(await invite(app, `invited${links.length}`, { jurisdictions: ["miami"] }, issuer));
  }
  for (const undoing of [
    'DROP TABLE "SignOut"',
    'ALTER TABLE "OneTimeLink" DROP COLUMN "issuerReach"',
    `DELETE FROM ${HISTORY} WHERE migration_name = '0017_staff_access.sql'`,
  ]) {
    await rawSql(app.config.database, undoing);
  }
  await migrate(app.config.database, "prisma/migrations", app.now());
  for (const { person } of links) await changePerson(app, admin, person.id, { jurisdictions: null });
  const given = await Promise.all(links.map((link) => readLink(app, secretOf(link))));
  expect(given.map(({ jurisdictions }) => jurisdictions)).toEqual([null, ["miami"]]);
});

test("a new email takes the old one's place, ends open links, and leaves single sign-on tied", async () => {
  const app = await testApp();
  const ann = await join(app, "ann");
  const reset = await issuePersonalLink(app, admin, ann.id);
  const viewer = await invite(app, "viewer", { role: "viewer" });
  await refused(changePerson(app, admin, ann.id, { email: "Viewer@example.gov" }), "conflict");
  await refused(changePerson(app, admin, ann.id, { email: "ann" }), "bad_param");
  await refused(changePerson(app, await ann.actor(), ann.id, { email: "mayor@example.gov" }));
  await changeEmail(app, COMMAND_LINE, "Ann@example.gov", " Anne@Example.gov");
  expect(await signIn(app, "ann@example.gov", PASSWORD)).toBeNull();
  expect((await signIn(app, "anne@example.gov", PASSWORD)).id).toBe(ann.id);
  expect([(await ann.actor()).id, await readLink(app, secretOf(reset))]).toEqual([ann.id, null]);

  const bySso = (sub) =>
    signInWithSso(app, { issuer: "https://login.example" }, { sub, email: "viewer@example.gov", email_verified: true });
  await bySso("1");
  await changePerson(app, admin, viewer.person.id, { email: "auditor@example.gov" });
  expect(await bySso("1")).toMatchObject({ id: viewer.person.id, role: "viewer" });
  expect(await bySso("2")).toBe("sso-uninvited");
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
  const link = await invite(app, "planner");
  const otherLink = await invite(app, "other");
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

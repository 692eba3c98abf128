import { randomUUID } from "node:crypto";
import { vi } from "vitest";
import { SCOPE_NAMES } from "@/lib/access/permissions";
import { pdfWith } from "./documents";
import { gbfsFile, gbfsRule, gbfsZone } from "./gbfs";
import { bearer, client, PASSWORD, sessionCookie, setUpFields } from "./http";
import { presetRules } from "./policies";
import { bowTie, square } from "./shapes";
import { vehicleFile, vehicleIn } from "./vehicles";

const inDays = (days) => Date.now() + days * 86_400_000;

/**
 * For each address that takes input, a request that it accepts, so that one flaw at a time reaches past the first check.
 * Each makes what it needs through `admin`, and gives `{id, query, body}`, and `encode` or `call` where they differ.
 */
export function soundRequests({ url, admin, newServer }) {
  async function post(path, body = undefined) {
    const answer = await admin("POST", `/api/${path}`, body);
    if (answer.status !== 200) throw new Error(`POST /api/${path}: ${answer.text}`);
    return answer.body;
  }
  const publish = async (kind, id) => post(`${kind}/publish`, { drafts: [{ id }], acknowledged: true }).then(() => id);
  const submit = async (kind, id) => post(`${kind}/submit`, { ids: [id] }).then(() => id);

  const zone = () => ({ name: "Old Town", description: "Old", geography_type: "stop", geography_json: square() });
  const draftZone = async () => (await post("geographies", zone())).id;
  const liveZone = async () => publish("geographies", await draftZone());
  const wholeZone = async () => ({
    ...zone(),
    description: "Redrawn",
    ...{ effective_date: inDays(1), retire_date: inDays(9), prev_geographies: [await liveZone()], jurisdiction: null },
  });

  const rules = async () => presetRules("no-riding", { zones: [await liveZone()] });
  const policy = async () => ({
    ...{ name: "No riding", description: "A ban", mode_id: "micromobility", currency: "USD", private: false },
    ...{ provider_ids: [randomUUID()], prev_policies: [], start_date: inDays(1), end_date: inDays(9) },
    rules: (await rules()).map((rule) => ({ ...rule, days: ["sat"], start_time: "08:00:00", messages: { en: "No" } })),
  });
  const draftPolicy = async () => (await post("policies", await policy())).id;

  const set = async () => (await post("sets", { name: randomUUID() })).id;
  const daySpans = () => [{ first: "2036-09-02", last: "2036-12-19", label: "Autumn" }];
  const namedDates = async () => (await post("dates", { name: randomUUID(), terms: daySpans() })).id;
  const plannedPolicy = async () => publish("policies", await draftPolicy());
  const plannedZone = async () => publish("geographies", (await post("geographies", await wholeZone())).id);
  const move = async () => ({
    action: "reschedule",
    kind: "policy",
    id: await plannedPolicy(),
    start: inDays(2),
    end: inDays(3),
  });
  const changeRequest = async () => {
    const person = invitee();
    const wish = await move();
    planner ??= post("welcome", await welcome(person)).then(async () =>
      client(url, { cookie: await sessionCookie(url, person.email) }),
    );
    await (await planner)("POST", "/api/plans", { wish });
    return (await admin("GET", "/api/plans")).body.requests.find((request) => request.wish.id === wish.id).id;
  };
  let planner = null;

  const changes = async () => [
    { action: "publish", kind: "policy", id: await draftPolicy() },
    { action: "retire", kind: "geography", id: await liveZone(), at: inDays(4) },
    { action: "change-members", kind: "set", id: await set(), add: [await liveZone()] },
    { action: "change-dates", kind: "dates", id: await namedDates(), weekdays: ["sat"], add: { singles: daySpans() } },
    { action: "create", kind: "jurisdiction", id: randomUUID(), fields: jurisdiction() },
  ];
  const heading = () => ({ title: "Ordinance", reference: "Ord. 1", effective_date: inDays(1) });
  const proposal = async (given = undefined) => {
    const { id } = await post("proposals", heading());
    await post(`proposals/${id}/changes`, {
      changes: given ?? [{ action: "publish", kind: "geography", id: await draftZone() }],
    });
    return id;
  };
  const link = () => ({ title: "Minutes", url: "https://example.gov/minutes" });
  const previewOf = async (id) => (await admin("GET", `/api/proposals/${id}/preview`)).body;
  const consentTo = async (id) => ({ basis: (await previewOf(id)).basis, acknowledged: true });
  const toProposal = (bodyOf) => async () => {
    const id = await proposal();
    return { id, body: await bodyOf(id) };
  };
  const decision = async () => {
    const id = await proposal();
    return post(`proposals/${id}/publish`, await consentTo(id)).then(() => id);
  };
  const shared = async () => {
    const id = await proposal();
    return { id, link: (await post(`proposals/${id}/share`)).url.split("/").at(-1) };
  };
  const underLink = (request) => async () => ({ id: (await shared()).link, ...request });
  const remark = () => ({ text: "No", name: "A", email: "a@example.com", place: [-77, 38.9], version: "0".repeat(16) });
  const comment = async () => {
    const { id, link } = await shared();
    await admin("POST", `/proposed/${link}/comments`, remark());
    return (await admin("GET", `/api/proposals/${id}/comments`)).body.comments[0].id;
  };
  const overtaken = async () => {
    const zoneId = await liveZone();
    const id = await proposal([{ action: "retire", kind: "geography", id: zoneId }]);
    await publish("geographies", (await post("geographies", { ...zone(), prev_geographies: [zoneId] })).id);
    return id;
  };
  const sketch = async () => ({ changes: await changes(), effective_date: inDays(1), unfollowed: [] });

  const jurisdiction = () => ({ agency_key: randomUUID(), description: "North", mode_ids: ["micromobility"] });
  const wholeJurisdiction = async () => ({
    ...jurisdiction(),
    ...{ jurisdiction_id: randomUUID(), agency_name: "North", geography_id: await liveZone(), timestamp: inDays(-1) },
  });
  const invitee = () => ({ email: `${randomUUID()}@example.gov`, name: "Planner", role: "planner" });
  const welcome = async (person = invitee()) => ({
    secret: /token=([\w-]+)/.exec(JSON.stringify(await post("people", person)))[1],
    password: PASSWORD,
  });
  const personId = async (person = invitee()) => {
    await post("people", person);
    return (await admin("GET", "/api/people")).body.people.find(({ email }) => email === person.email).id;
  };

  const provider = () => ({ id: randomUUID(), name: `Provider ${randomUUID()}`, contacts: ["ops@provider.example"] });
  const permit = () => ({ permitNumber: "P-1", startsAt: inDays(1), endsAt: inDays(9), jurisdictions: null });
  // By name, so that it can be saved. The server may not call loopback, so nothing is ever sent.
  const webhook = () => ({
    providerId: randomUUID(),
    providerName: randomUUID(),
    url: url.replace("127.0.0.1", "localhost"),
  });
  let lastNotice = null;
  async function notice() {
    if (lastNotice && (await lastNotice.call("GET", "/notices")).body.notices?.[0].comments.length < 10)
      return lastNotice;
    const { id: providerId } = await post("providers", provider());
    const call = bearer(url, (await post("tokens", { name: "Provider", scopes: [], providerId })).token);
    await liveZone();
    lastNotice = { ...(await vi.waitUntil(async () => (await call("GET", "/notices")).body.notices[0], 10_000)), call };
    return lastNotice;
  }
  const replyToNotice = () => notice().then(({ notice_id: id, call }) => ({ id, call, body: { comment: "Why?" } }));

  const withBody = (make) => async () => ({ body: await make() });
  const withId =
    (makeId, make = () => undefined) =>
    async () => ({ id: await makeId(), body: await make() });
  const withQuery = (query) => async () => ({ query });
  const publication = (draft) =>
    withBody(async () => ({ drafts: [{ id: await draft() }], acknowledged: true, follow: [] }));
  const retirement = withBody(async () => ({ ids: [await liveZone()], retire_date: inDays(1), follow: [] }));
  const metadata = () => ({ owner: "Parks", tags: ["a"] });
  const upload = async () => ({
    body: {
      file: square(),
      name: "zones.geojson",
      choices: { crs: "EPSG:4326", name: "Zone", keep: [], repair: true },
    },
    encode: ({ file = "", name, choices }) => {
      const text = JSON.stringify(file);
      return `${JSON.stringify({ files: [{ name, size: Buffer.byteLength(text) }], choices })}\n${text}`;
    },
  });
  const source = async () => {
    const { body, encode } = await upload();
    await post("imports", encode({ ...body, choices: { address: `${url}/zones.geojson` } }));
    return (await admin("GET", "/api/sources")).body.sources.find(({ address }) => address).id;
  };
  const fines = async () => ({
    ...(await upload()),
    body: {
      file: [{ lon: -77.035, lat: 38.905, time: "2026-04-23 19:30", provider: "Swift", vehicle_type: "bicycle" }],
      name: "fines.json",
      choices: { timeFields: ["time"], dateOrder: "day-first", providerField: "provider", swapAxes: false },
    },
  });
  const centrelines = async () => {
    const { body, encode } = await upload();
    const geometry = { type: "LineString", coordinates: [-77.04, -77.03].map((longitude) => [longitude, 38.9]) };
    const file = { type: "Feature", properties: { name: "M ST NW" }, geometry };
    return { body: { ...body, file, choices: { crs: "EPSG:4326", nameColumns: ["name"] } }, encode };
  };
  const streets = async () => {
    const { body, encode } = await centrelines();
    return (await post("streets", encode(body))).id;
  };
  const activity = withQuery({
    q: "a",
    kind: "geography",
    actor: "a",
    jurisdiction: "a",
    from: 0,
    to: 1,
    after: "1-1",
  });
  const review = (kind, draft) => ({
    [`/api/${kind}/delete`]: withBody(async () => ({ ids: [await draft()] })),
    [`/api/${kind}/publish`]: publication(draft),
    [`/api/${kind}/publish/preview`]: withBody(async () => ({ ids: [await draft()] })),
    [`/api/${kind}/submit`]: withBody(async () => ({ ids: [await draft()], note: "Ready" })),
    [`/api/${kind}/send-back`]: withBody(async () => ({ ids: [await submit(kind, await draft())], comment: "No" })),
    [`/${kind}/[id]/meta`]: withId(draft, metadata),
    [`/${kind}/[id]/publish`]: withId(draft),
  });
  const records = (prefix) => ({
    [`${prefix}/geographies`]: withBody(async () => ({ ...(await wholeZone()), geography_id: randomUUID() })),
    [`${prefix}/geographies/[id]`]: withId(draftZone, wholeZone),
    [`${prefix}/policies`]: withBody(async () => ({ ...(await policy()), policy_id: randomUUID() })),
    [`${prefix}/policies/[id]`]: withId(draftPolicy, policy),
    [`${prefix}/jurisdictions`]: withBody(wholeJurisdiction),
    [`${prefix}/jurisdictions/[id]`]: async () => {
      const { timestamp: _, ...body } = await post("jurisdictions", await wholeJurisdiction());
      return { id: body.jurisdiction_id, body: { ...body, description: "South" } };
    },
  });

  return {
    ...records(""),
    ...records("/api"),
    ...review("geographies", draftZone),
    ...review("policies", draftPolicy),
    "/geographies/[id]/retire": withId(liveZone, () => ({ retire_date: inDays(1) })),
    "/geographies/[id]/cancel": withId(plannedZone),
    "/geographies/[id]/reschedule": withId(plannedZone, () => ({ effective_date: inDays(2), retire_date: inDays(3) })),
    "/policies/[id]/cancel": withId(plannedPolicy),
    "/policies/[id]/reschedule": withId(plannedPolicy, () => ({ start_date: inDays(2), end_date: inDays(3) })),
    "/api/policies/publish/ground": withBody(async () => ({ id: await draftPolicy() })),
    "/api/plans": withBody(async () => ({ wish: await move(), note: "Rain" })),
    "/api/plans/preview": withBody(async () => ({ wish: await move() })),
    "/api/plans/[id]": withId(changeRequest),
    "/api/plans/[id]/publish": async () => {
      const id = await changeRequest();
      const { wish } = (await admin("GET", "/api/plans")).body.requests.find((request) => request.id === id);
      return { id, body: { basis: (await post("plans/preview", { wish })).basis } };
    },
    "/api/plans/[id]/send-back": withId(changeRequest, () => ({ comment: "No" })),
    "/api/proposals": async () => ({ body: heading(), query: { view: "past", before: "9" } }),
    "/api/proposals/about": async () => ({ query: { id: await draftZone() } }),
    "/api/proposals/preview": withBody(sketch),
    "/api/proposals/ground": withBody(sketch),
    "/api/proposals/at-once": withBody(async () => {
      const body = await sketch();
      return {
        ...body,
        basis: (await post("proposals/preview", body)).basis,
        acknowledged: true,
        note: "",
        submit: false,
      };
    }),
    "/api/proposals/[id]": withId(proposal, () => ({ ...heading(), unfollowed: [] })),
    "/api/proposals/[id]/changes": withId(proposal, async () => ({ changes: await changes() })),
    "/api/proposals/[id]/changes/remove": toProposal(async (id) => ({ keys: [(await previewOf(id)).changes[0].key] })),
    "/api/proposals/[id]/documents": withId(proposal, link),
    "/api/proposals/[id]/documents/pdf": async () => ({
      id: await proposal(),
      query: { title: "Ordinance" },
      body: { text: "Whereas" },
      encode: ({ text }) => pdfWith(JSON.stringify(text)),
    }),
    "/api/proposals/[id]/documents/remove": toProposal((id) => post(`proposals/${id}/documents`, link())),
    "/api/proposals/[id]/preview": withId(proposal),
    "/api/proposals/[id]/ground": withId(proposal),
    "/api/proposals/[id]/rebase": withId(overtaken),
    "/api/proposals/[id]/submit": withId(proposal, () => ({ note: "Ready" })),
    "/api/proposals/[id]/send-back": toProposal((id) => post(`proposals/${id}/submit`).then(() => ({ comment: "No" }))),
    "/api/proposals/[id]/publish": toProposal(consentTo),
    "/api/proposals/[id]/reschedule": withId(decision, () => ({ effective_date: inDays(2) })),
    "/api/proposals/[id]/cancel": withId(decision),
    "/api/proposals/[id]/share": withId(
      async () => (await shared()).id,
      () => ({ closes_at: inDays(1), listed: true }),
    ),
    "/api/proposals/[id]/share/invite": async () => {
      const { id } = await post("providers", { name: randomUUID(), contacts: ["dispatch@example.com"] });
      return { id: (await shared()).id, body: { provider_ids: [id] } };
    },
    "/api/comments/[id]": withId(comment, () => ({ answered: true, answer: "Yes" })),
    "/proposed/[link]": underLink({ query: { spot: "38.9_-77", lang: "fr" } }),
    "/proposed/[link]/comments": underLink({ body: remark() }),
    "/proposed/[link]/spot": underLink({ query: { lng: "-77", lat: "38.9" } }),
    "/proposed/[link]/policies.json": underLink({ query: { at: String(inDays(2)) } }),
    "/proposed/[link]/gbfs/geofencing_zones.json": underLink({ query: { at: "now", vehicle_type: "bicycle" } }),
    "/api/geographies/[id]/repair": withId(
      async () => (await post("geographies", { ...zone(), geography_json: bowTie() })).id,
      () => ({ revision: 1 }),
    ),
    "/api/dates": withBody(() => ({ name: randomUUID(), weekdays: ["mon"], terms: daySpans(), holidays: daySpans() })),
    "/api/dates/[id]": withId(namedDates, () => ({ name: randomUUID() })),
    "/api/sets": withBody(async () => ({ name: randomUUID(), jurisdiction: null, zoneIds: [await draftZone()] })),
    "/api/sets/[id]": withId(set, () => ({ name: randomUUID() })),
    "/api/sets/[id]/bays": withId(set, () => ({
      name: "Bay",
      places: [[-77.035, 38.905]],
      width: 5,
      capacity: 8,
      type: "stop",
    })),
    "/zones/[id]": withId(liveZone),
    "/rules/[id]": withId(async () => publish("policies", await draftPolicy())),
    "/history": withQuery({ from: "2020-01-01", to: "2099-12-31", edition: "staff" }),
    "/api/history/export": withQuery({ from: "2098-01-01", to: "2099-12-31" }),
    "/rulebook": withQuery({ at: "2099-01-01", jurisdiction: "", provider: "" }),
    "/sign-in": withQuery({ next: "/admin", error: "a" }),
    "/welcome": withQuery({ token: "a" }),
    "/setup": withQuery({ token: "a" }),
    "/api/activity": activity,
    "/api/activity/export": activity,
    "/api/spot": withQuery({ lng: -77.035, lat: 38.905, at: inDays(1) }),
    "/api/imports/systems": withQuery({ x: 397_000, y: 137_000, text: "Maryland" }),
    "/api/imports": upload,
    "/api/imports/download": withBody(() => ({ address: `${url}/jurisdictions.json`, layer: "Zones" })),
    "/api/imports/preview": upload,
    "/api/imports/rules": upload,
    "/api/sources/[id]/watch": withId(source, () => ({ every: "week" })),
    "/api/positions/check": fines,
    "/api/positions/export": fines,
    "/api/positions/cases": withBody(() => ({
      positions: [{ place: [-77.035, 38.905], at: inDays(1), types: ["bicycle"], propulsion: "human" }],
    })),
    "/api/streets": centrelines,
    "/api/streets/preview": centrelines,
    "/api/streets/lines": withQuery({ west: -77.1, south: 38.8, east: -77, north: 39 }),
    "/api/streets/[id]": withId(streets),
    "/api/streets/[id]/course": async () => ({ id: await streets(), query: { street: 0 } }),
    "/api/exports": async () => {
      const body = { format: "kml", ids: [await liveZone()], status: "live" };
      return { body, query: body };
    },
    "/api/geographies/[id]/lineage": withId(liveZone),
    "/api/geographies/assign": withBody(async () => ({ ids: [await draftZone()], jurisdiction: null })),
    "/api/geographies/compare": withBody(async () => ({ before: [await liveZone()], after: [await draftZone()] })),
    "/api/geographies/new-version": withBody(async () => ({
      ids: [await liveZone()],
      split: { line: [38.8, 39].map((latitude) => [-77.035, latitude]) },
    })),
    "/api/geographies/retire": retirement,
    "/api/geographies/retire/preview": retirement,
    "/api/geographies/shapes": withBody(async () => ({ ids: [await liveZone()] })),
    "/api/jurisdictions/import": withBody(async () => ({
      file: { jurisdictions: [await wholeJurisdiction()] },
      dryRun: false,
    })),
    "/api/policies/[id]/end": withId(
      async () => publish("policies", await draftPolicy()),
      () => ({ end_date: inDays(2) }),
    ),
    "/api/policies/check": withBody(async () => ({ rules: await rules() })),
    "/api/policies/table": withBody(async () => ({
      rows: [{ id: await draftPolicy(), policy: await policy() }],
      dropped: [{ id: await draftPolicy(), revision: 1 }],
    })),
    "/api/policies/closure": withBody(() => ({
      ...{ geography_json: square(), reason: "Parade", end_date: inDays(1) },
      ...{ mode_id: "micromobility", jurisdiction: null, acknowledged: true },
    })),
    "/api/policies/closure/preview": withBody(() => ({
      geography_json: square(),
      reason: "Fair",
      end_date: inDays(1),
    })),
    "/api/policies/import": withBody(async () => ({
      document: { policies: [{ ...(await policy()), policy_id: randomUUID(), published_date: inDays(-1) }] },
      adopt: true,
    })),
    "/api/people": withBody(() => ({ ...invitee(), jurisdictions: null })),
    "/api/people/[id]": withId(personId, () => ({ name: "B", role: "admin", jurisdictions: null, disabled: true })),
    "/api/people/[id]/link": withId(personId),
    "/api/welcome": withBody(welcome),
    "/api/account/password": async () => {
      const person = invitee();
      await post("welcome", await welcome(person));
      const call = client(url, { cookie: await sessionCookie(url, person.email) });
      return { call, body: { current: PASSWORD, password: `${PASSWORD} staple` } };
    },
    "/api/auth/[...nextauth]": async () => {
      const { headers, body } = await client(url)("GET", "/api/auth/csrf");
      const cookie = headers.getSetCookie()[0].split(";")[0];
      return {
        id: "callback/credentials",
        call: client(url, { cookie, "content-type": "application/json" }),
        query: { callbackUrl: "/admin", error: "a" },
        body: { ...body, email: "admin@example.gov", password: PASSWORD, callbackUrl: "/admin", json: "true" },
      };
    },
    "/api/account/mail": withBody(() => ({ waiting: false, outcome: true })),
    "/api/people/[id]/link/mail": async () => {
      const { person, url: link } = await post("people", invitee());
      return { id: person.id, body: { secret: new URL(link).searchParams.get("token") } };
    },
    "/api/providers": withBody(() => ({ ...provider(), ...permit() })),
    "/api/providers/[id]": withId(
      async () => (await post("providers", provider())).id,
      () => ({ ...provider(), ...permit(), mdsId: randomUUID() }),
    ),
    "/api/providers/[id]/welcome": withId(async () => (await post("providers", provider())).id),
    "/api/providers/[id]/end-rules": withId(async () => {
      const { id } = await post("providers", { ...provider(), ...permit() });
      const draft = await post("policies", { ...(await policy()), provider_ids: [id] });
      await post("policies/publish", { drafts: [{ id: draft.id }], acknowledged: true });
      return id;
    }),
    "/api/providers/[id]/comparison": withId(
      async () => (await post("providers", provider())).id,
      () => ({
        ...{ url: webhook().url, header: { name: "X-API-Key", value: "A key" } },
        ...{ toleranceMetres: 5, vehicleTypes: ["bicycle"] },
      }),
    ),
    "/api/providers/[id]/comparison/file": withId(
      async () => (await post("providers", provider())).id,
      () => gbfsFile([gbfsZone(square(), [gbfsRule(true, false, true, 10)], { start: 1.7e9 })]),
    ),
    "/api/providers/[id]/vehicles": withId(
      async () => (await post("providers", provider())).id,
      () => ({ isOn: false }),
    ),
    "/api/providers/[id]/vehicles/file": withId(
      async () => (await post("providers", provider())).id,
      () => vehicleFile([{ ...vehicleIn(square()), vehicle_type_id: "scooter", is_disabled: false }]),
    ),
    "/api/vehicles/settings": withBody(() => ({ pollSeconds: 60, toleranceMetres: 10 })),
    "/api/webhooks": withBody(webhook),
    "/api/webhooks/[id]": withId(async () => (await post("webhooks", webhook())).id),
    "/api/webhooks/[id]/secret": withId(
      async () => (await post("webhooks", webhook())).id,
      () => ({ overlapHours: 24 }),
    ),
    "/api/deliveries/again": withBody(() => ({ provider: randomUUID() })),
    "/api/deliveries": withQuery({ provider: randomUUID(), undelivered: "true", page: "1" }),
    "/api/notice": withBody(async () => {
      const { links } = await notice();
      return {
        token: new URL(links.acknowledge).searchParams.get("token"),
        name: "A",
        acknowledge: true,
        comment: "B",
      };
    }),
    "/notices": async () => ({ call: (await notice()).call, query: { since: "0" } }),
    "/notices/[id]/acknowledge": replyToNotice,
    "/notices/[id]/comments": replyToNotice,
    "/api/tokens": withBody(() => ({
      ...{ name: "Provider", scopes: SCOPE_NAMES.slice(0, 1), providerId: randomUUID() },
      ...{ jurisdictions: null, expiresAt: inDays(9) },
    })),
    "/api/tokens/[id]": withId(async () => {
      const { token } = await post("tokens", { name: "Provider", scopes: [] });
      return JSON.parse(Buffer.from(token.split(".")[1], "base64url")).jti;
    }),
    "/api/settings": withBody(() => ({
      ...{ agencyName: "City", timeZone: "UTC", units: "metric", currency: "EUR", pollSeconds: 60, boundaryId: null },
      homeView: { center: [-77, 38.9], zoom: 12 },
      basemaps: [{ name: "Map", url: `${url}/{z}/{x}/{y}`, attribution: "City", maxZoom: 19 }],
      noticePeriod: { days: 1, workingDays: true },
      providers: [{ id: randomUUID(), name: `Provider ${randomUUID()}` }],
    })),
    "/api/setup": async () => {
      const server = await newServer();
      return { call: client(server.url), body: setUpFields(server) };
    },
  };
}

import { gbfsFile, gbfsRule, gbfsZone } from "../gbfs";
import { PASSWORD } from "../http";
import { PROVIDER, SECRET } from "./county";

/*
 * Who may make each call. A row is [call, who, request, options].
 * - `who` is a role or a token's scope, and must also reach Miami, which owns what the request is about.
 *   "provider:named" is no scope, so only `forProviders` lets a token in.
 *   "anyone" is public, "link" takes a one-time secret that no caller holds, and "sample" a sample installation.
 * - `request` makes what the call needs in the county, and gives `{id, query, body}`.
 * - Options: `where` widens ("anywhere") or narrows ("agency") the reach that is needed. `shows` is private text in the
 *   answer. `list` answers other jurisdictions too, without it. `hides` answers as if the thing did not exist.
 *   `reads` is a POST that writes nothing. `isPublicToo` answers anyone, without it. `forProviders` is what a
 *   provider's token does: it reads as the "named" provider, or is "ignored".
 */
const none = () => ({});
const shows = { shows: SECRET };
const list = { ...shows, list: true };
const hidden = { ...shows, hides: true };
const reads = { reads: true };
const anywhere = { where: "anywhere" };
const agency = { where: "agency" };

const draftZone = async (c) => ({ id: await c.draftZone() });
const draftPolicy = async (c) => ({ id: await c.draftPolicy() });
const privatePolicy = async (c) => ({ id: await c.privatePolicy() });
const set = async (c) => ({ id: await c.set() });
const newZone = (c) => ({ body: c.zone() });
const newPolicy = (c) => ({ body: c.policy() });
const editZone = async (c) => ({ id: await c.draftZone(), body: c.zone() });
const editPolicy = async (c) => ({ id: await c.draftPolicy(), body: c.policy() });
const zoneIds = async (c) => ({ body: { ids: [await c.draftZone()] } });
const liveIds = async (c) => ({ body: { ids: [await c.liveZone()] } });
const policyIds = async (c) => ({ body: { ids: [await c.draftPolicy()] } });
const drafts = (id) => ({ body: { drafts: [{ id }], acknowledged: true } });
const zoneToPublish = (c) => c.draftZone("Plaza");
const sendBack = async (c, kind, id) => ({ body: { ids: [await c.submit(kind, id)], comment: "Not yet" } });
const newJurisdiction = (c) => ({ body: c.jurisdiction() });
const editMiami = (c) => ({ id: c.miami.jurisdiction_id, body: { agency_key: "miami", description: `${c.next()}` } });
const restoreMiami = (c) => c.send("POST", "/api/jurisdictions", { ...c.miami, timestamp: undefined });
const deleteMiami = [(c) => ({ id: c.miami.jurisdiction_id }), { afterwards: restoreMiami }];
const unpublished = () => ({ query: "get_unpublished=true" });
const invited = async (c) => (await c.invite()).person.id;
const linkToMail = async (c) => {
  const { person, url } = await c.invite();
  return { id: person.id, body: { secret: new URL(url).searchParams.get("token") } };
};
const otherProvider = (c) => c.send("POST", "/api/providers", { id: crypto.randomUUID(), name: "Other" });
const notifiedProvider = (c) => c.notice().then(() => ({ id: PROVIDER }));
const watchedProvider = async (c) => {
  const { id } = await otherProvider(c);
  await c.send("PUT", `/api/providers/${id}/comparison`, { url: c.webhook().url });
  return { id };
};
const newWebhook = (c) => c.send("POST", "/api/webhooks", c.webhook());
const inDays = (days) => Date.now() + days * 86_400_000;
const cancellation = async (c) => ({ body: { wish: await c.cancellation() } });
const requested = async (c) => ({ id: await c.changeRequest() });
const upload =
  (choices, contentOf = (shape) => shape) =>
  (c) => {
    const file = JSON.stringify(contentOf(c.shape()));
    const heading = {
      files: [{ name: "plaza.geojson", size: file.length }],
      choices: { jurisdiction: "miami", ...choices },
    };
    return { body: `${JSON.stringify(heading)}\n${file}` };
  };
const asBan = (shape) => gbfsFile([gbfsZone(shape, [gbfsRule(false, false, false)])]);
const policyFile = (adopt) => (c) => {
  const dated = { policy_id: crypto.randomUUID(), start_date: 1.7e12 + c.next(), published_date: 1.6e12 };
  return {
    body: { document: { policies: [c.policy({ ...dated, jurisdiction: undefined })] }, jurisdiction: "miami", adopt },
  };
};

// biome-ignore format: one call a line
const SCREENS = [
  ["GET /api/geographies", "planner", draftZone, list],
  ["POST /api/geographies", "planner", newZone],
  ["GET /api/geographies/[id]", "planner", draftZone, shows],
  ["PUT /api/geographies/[id]", "planner", editZone],
  ["GET /api/geographies/[id]/lineage", "planner", draftZone, shows],
  ["POST /api/geographies/assign", "planner", async (c) => ({ body: { ids: [await c.draftZone("Given away")], jurisdiction: "doral" } }), agency],
  ["POST /api/geographies/assign", "admin", async (c) => ({ body: { ids: [await c.liveZone()], jurisdiction: "doral" } }), agency],
  ["GET /api/geographies/boundary", "planner", none, anywhere],
  ["POST /api/geographies/compare", "planner", async (c) => ({ body: { before: [c.park], after: [await c.draftZone()] } }), reads],
  ["POST /api/geographies/delete", "planner", zoneIds],
  ["POST /api/geographies/new-version", "planner", liveIds],
  ["POST /api/geographies/submit", "planner", zoneIds],
  ["POST /api/geographies/send-back", "admin", async (c) => sendBack(c, "geographies", await c.draftZone())],
  ["POST /api/geographies/publish/preview", "planner", zoneIds, { ...reads, ...shows }],
  ["POST /api/geographies/publish", "admin", async (c) => drafts(await zoneToPublish(c))],
  ["POST /api/geographies/retire/preview", "admin", liveIds, reads],
  ["POST /api/geographies/retire", "admin", liveIds],
  ["POST /api/geographies/shapes", "planner", (c) => ({ body: { ids: [c.park] } }), { ...reads, ...anywhere }],
  ["GET /api/exports", "planner", async (c) => ({ query: `ids=${await c.draftZone()}` }), hidden],
  ["POST /api/exports", "planner", zoneIds, { ...reads, ...hidden }],
  ["GET /api/export/flat-files", "planner", none, anywhere],
  ["GET /api/imports/systems", "planner", () => ({ query: "x=0&y=0&text=2236" }), anywhere],
  ["POST /api/imports/download", "planner", (c) => ({ body: { address: `${c.url}/jurisdictions.json` } }), { ...reads, ...anywhere }],
  ["POST /api/imports/preview", "planner", upload({}), { ...reads, ...anywhere }],
  ["POST /api/imports", "planner", upload({})],
  ["POST /api/imports", "admin", upload({ publish: true })],
  ["POST /api/imports/rules", "planner", upload({}, asBan)],
  ["POST /api/imports/rules", "admin", upload({ publish: true }, asBan)],

  ["GET /api/sets", "planner", set, list],
  ["POST /api/sets", "planner", (c) => ({ body: { name: `Bays ${c.next()}`, jurisdiction: "miami" } })],
  ["GET /api/sets/[id]", "planner", set, hidden],
  ["PATCH /api/sets/[id]", "planner", async (c) => ({ id: await c.set(), body: { name: `Bays ${c.next()}` } })],
  ["DELETE /api/sets/[id]", "planner", set],
  ["POST /api/sets/[id]/bays", "planner", async (c) => ({ id: await c.set(), body: { name: SECRET, places: [[-80.2, 25]], width: 5 } })],
  ["POST /api/plans", "planner", async (c) => ({ body: { wish: { action: "change-members", kind: "set", id: await c.set(), add: [await c.draftZone()] } } })],

  ["GET /api/policies", "planner", draftPolicy, list],
  ["POST /api/policies", "planner", newPolicy],
  ["GET /api/policies/[id]", "planner", draftPolicy, hidden],
  ["GET /api/policies/[id]", "planner", privatePolicy, hidden],
  ["PUT /api/policies/[id]", "planner", editPolicy],
  ["POST /api/policies/[id]/end", "planner", async (c) => ({ id: await c.privatePolicy(), body: {} })],
  ["GET /api/calendar", "planner", privatePolicy, list],
  ["GET /api/rules", "planner", draftPolicy, list],
  ["POST /api/plans/preview", "planner", cancellation, { ...reads, ...shows }],
  ["POST /api/plans", "planner", cancellation],
  ["GET /api/plans", "planner", requested, list],
  ["DELETE /api/plans/[id]", "planner", requested],
  ["POST /api/plans/[id]/publish", "admin", async (c) => ({ ...(await requested(c)), body: {} })],
  ["POST /api/plans/[id]/send-back", "admin", async (c) => ({ ...(await requested(c)), body: { comment: "Not yet" } })],
  ["POST /api/policies/check", "planner", newPolicy, { ...reads, ...anywhere }],
  ["POST /api/policies/closure", "planner", (c) => ({ body: { ...c.zone(), reason: "Flood", end_date: Date.now() + 9e6, acknowledged: true } })],
  ["POST /api/policies/closure/preview", "planner", (c) => ({ body: { ...c.zone(), reason: "Flood", end_date: Date.now() + 9e6 } }), { ...reads, ...anywhere }],
  ["POST /api/policies/delete", "planner", policyIds],
  ["POST /api/policies/submit", "planner", policyIds],
  ["POST /api/policies/send-back", "admin", async (c) => sendBack(c, "policies", await c.draftPolicy())],
  ["POST /api/policies/import", "planner", policyFile(false)],
  ["POST /api/policies/import", "admin", policyFile(true)],
  ["POST /api/policies/publish/preview", "planner", policyIds, { ...reads, ...shows }],
  ["POST /api/policies/publish/ground", "planner", async (c) => ({ body: await draftPolicy(c) }), reads],
  ["POST /api/policies/publish", "admin", async (c) => drafts(await c.draftPolicy())],

  ["GET /api/jurisdictions", "planner", none, { ...anywhere, shows: "City Admin" }],
  ["POST /api/jurisdictions", "admin", newJurisdiction, agency],
  ["POST /api/jurisdictions/import", "admin", (c) => ({ body: { file: { jurisdictions: [c.jurisdiction()] } } }), agency],
  ["PUT /api/jurisdictions/[id]", "admin", editMiami],
  ["DELETE /api/jurisdictions/[id]", "admin", ...deleteMiami],

  ["GET /api/people", "admin", (c) => c.invite(), list],
  ["POST /api/people", "admin", (c) => ({ body: c.person() })],
  ["POST /api/people", "admin", (c) => ({ body: c.person({ jurisdictions: null }) }), agency],
  ["PATCH /api/people/[id]", "admin", async (c) => ({ id: await invited(c), body: { role: "admin" } })],
  ["PATCH /api/people/[id]", "admin", async (c) => ({ id: await invited(c), body: { jurisdictions: ["miami", "doral"] } }), agency],
  ["POST /api/people/[id]/link", "admin", async (c) => ({ id: await invited(c) })],
  ["GET /api/tokens", "admin", (c) => c.createToken(), list],
  ["POST /api/tokens", "admin", (c) => ({ body: c.token() })],
  ["POST /api/tokens", "admin", (c) => ({ body: c.token({ jurisdictions: null }) }), agency],
  ["DELETE /api/tokens/[id]", "admin", (c) => c.createToken()],
  ["POST /api/people/[id]/link/mail", "admin", linkToMail, reads],
  ["PATCH /api/account/mail", "planner", () => ({ body: { outcome: false } }), anywhere],
  ["GET /api/review/count", "planner", none, anywhere],
  ["GET /api/providers", "planner", none, anywhere],
  ["POST /api/providers", "admin", () => ({ body: { id: crypto.randomUUID(), name: "Other" } }), agency],
  ["GET /api/providers/[id]", "planner", notifiedProvider, list],
  ["PATCH /api/providers/[id]", "admin", async (c) => ({ ...(await otherProvider(c)), body: { name: "Renamed" } }), agency],
  ["DELETE /api/providers/[id]", "admin", otherProvider, agency],
  ["GET /api/providers/[id]/comparison", "planner", otherProvider, agency],
  ["PUT /api/providers/[id]/comparison", "admin", async (c) => ({ ...(await otherProvider(c)), body: { url: c.webhook().url } }), agency],
  ["POST /api/providers/[id]/comparison/check", "planner", watchedProvider, { ...agency, ...reads }],
  ["POST /api/providers/[id]/comparison/file", "planner", async (c) => ({ ...(await otherProvider(c)), body: gbfsFile([]) }), agency],
  ["POST /api/webhooks", "admin", (c) => ({ body: c.webhook() }), agency],
  ["DELETE /api/webhooks/[id]", "admin", newWebhook, agency],
  ["POST /api/webhooks/[id]/test", "admin", newWebhook, { ...agency, ...reads }],
  ["POST /api/mail/test", "admin", none, { ...agency, ...reads }],
  ["GET /api/deliveries", "admin", (c) => c.delivery(), list],
  ["POST /api/deliveries/[id]/again", "admin", (c) => c.delivery(), { hides: true }],
  ["GET /api/policies/[id]/receipts", "planner", privatePolicy, { hides: true }],
  ["GET /api/policies/[id]/receipts/export", "planner", privatePolicy, hidden],
  ["POST /api/notice", "link", () => ({ body: { token: "guess", name: "Dispatch", acknowledge: true } })],
  ["GET /api/notice/zones", "link", () => ({ query: "token=guess" })],
  ["GET /api/activity", "admin", draftZone, list],
  ["GET /api/activity/export", "admin", draftZone, list],
  ["GET /api/backup", "admin", none, agency],
  ["DELETE /api/sample", "sample", none],
  ["PATCH /api/settings", "admin", (c) => ({ body: { pollSeconds: c.next() } }), agency],
  ["POST /api/account/password", "planner", () => ({ body: { current: PASSWORD, password: PASSWORD } }), { ...anywhere, afterwards: (_, caller) => caller.signIn() }],
  ["POST /api/setup", "link", (c) => ({ body: { ...c.person(), ...SET_UP } })],
  ["POST /api/welcome", "link", () => ({ body: { secret: "guess", password: PASSWORD } })],
];

const SET_UP = {
  secret: "guess",
  password: PASSWORD,
  agencyName: "Other",
  timeZone: "UTC",
  units: "metric",
  currency: "EUR",
  homeView: { center: [0, 0], zoom: 1 },
};

const withMetadata = (kind, make) => async (c) => {
  const { id } = await make(c);
  await c.api("PUT", `/${kind}/${id}/meta`, { note: SECRET });
  return { id };
};
const metadata = (make) => async (c) => ({ ...(await make(c)), body: { note: SECRET } });
const putOrPost = (path, ...rest) => ["PUT", "POST"].map((method) => [`${method} ${path}`, ...rest]);

// biome-ignore format: one call a line
const API = [
  ["GET /geographies", "geographies:read:unpublished", async (c) => unpublished(await c.draftZone()), list],
  ["POST /geographies", "geographies:write", newZone],
  ["GET /geographies/[id]", "geographies:read:unpublished", draftZone, hidden],
  ["PUT /geographies/[id]", "geographies:write", editZone],
  ["DELETE /geographies/[id]", "geographies:write", draftZone],
  ...putOrPost("/geographies/[id]/publish", "geographies:publish", async (c) => ({ id: await zoneToPublish(c) })),
  ...putOrPost("/geographies/[id]/retire", "geographies:publish", async (c) => ({ id: await c.liveZone(), body: {} })),
  ["POST /geographies/[id]/cancel", "geographies:publish", async (c) => ({ id: await c.plannedZone() })],
  ["POST /geographies/[id]/reschedule", "geographies:publish", async (c) => ({ id: await c.plannedZone(), body: { effective_date: inDays(2) } })],
  ["GET /geographies/meta", "geographies:read:unpublished", withMetadata("geographies", draftZone), list],
  ["GET /geographies/[id]/meta", "geographies:read:unpublished", withMetadata("geographies", draftZone), shows],
  ["PUT /geographies/[id]/meta", "geographies:write", metadata(draftZone)],

  ["GET /policies", "policies:read", async (c) => unpublished(await c.draftPolicy({ name: "Unsettled" })), { list: true, shows: "Unsettled", forProviders: "ignored" }],
  ["GET /policies", "policies:read", privatePolicy, { ...shows, isPublicToo: true, forProviders: "named" }],
  ["POST /policies", "policies:write", newPolicy],
  ["GET /policies/[id]", "policies:read", draftPolicy, hidden],
  ["GET /policies/[id]", "policies:read", privatePolicy, { ...hidden, forProviders: "named" }],
  ["PUT /policies/[id]", "policies:write", editPolicy],
  ["DELETE /policies/[id]", "policies:write", draftPolicy],
  ...putOrPost("/policies/[id]/publish", "policies:publish", draftPolicy),
  ["POST /policies/[id]/cancel", "policies:publish", async (c) => ({ id: await c.plannedPolicy() })],
  ["POST /policies/[id]/reschedule", "policies:publish", async (c) => ({ id: await c.plannedPolicy(), body: { start_date: inDays(2) } })],
  ["GET /policies/meta", "policies:read", withMetadata("policies", draftPolicy), list],
  ["GET /policies/[id]/meta", "policies:read", withMetadata("policies", draftPolicy), shows],
  ["PUT /policies/[id]/meta", "policies:write", metadata(draftPolicy)],

  ["GET /notices", "provider:named", (c) => c.notice(), { ...shows, forProviders: "named" }],
  ["POST /notices/[id]/acknowledge", "provider:named", (c) => c.notice(), { ...shows, forProviders: "named" }],
  ["POST /notices/[id]/comments", "provider:named", async (c) => ({ ...(await c.notice()), body: { comment: "Why?" } }), { ...shows, forProviders: "named" }],

  ["POST /jurisdictions", "jurisdictions:write", newJurisdiction, agency],
  ["PUT /jurisdictions/[id]", "jurisdictions:write", editMiami],
  ["DELETE /jurisdictions/[id]", "jurisdictions:write", ...deleteMiami],
];

const each = (paths, ...rest) => paths.split(/\s+/).map((path) => [`GET ${path}`, ...rest]);

// biome-ignore format: one call a line
const PAGES = [
  ...each(`/admin /admin/account /admin/geographies/new /admin/import /admin/jurisdictions /admin/review /admin/policies
    /admin/calendar /admin/providers /admin/policies/closure /admin/policies/import /admin/policies/new`, "planner", none, anywhere),
  ["GET /admin/geographies/[id]", "planner", draftZone, shows],
  ["GET /admin/providers/[id]", "planner", notifiedProvider, shows],
  ["GET /admin/sets/[id]", "planner", set, shows],
  ["GET /admin/policies/[id]", "planner", privatePolicy, shows],
  ["GET /admin/policies/[id]/edit", "planner", draftPolicy, shows],
  ...each("/admin/activity /admin/settings /admin/settings/notices /admin/settings/people /admin/settings/tokens", "admin", none, anywhere),
  ...each("/admin/settings/data /admin/settings/embed /admin/settings/maps", "admin", none, agency),
];

// Last, when the county is full of private things that none of these may show.
// biome-ignore format: one call a line
const PUBLIC = [
  ...each(`/ /calendar.ics /changes /developers /embed /gbfs/geofencing_zones.json /geographies /geographies.json /history /history.atom
    /jurisdictions /jurisdictions.json /map/policies.json /map/rules.json /map/zones.json /notice /openapi.json /policies.json /setup /sign-in /welcome`, "anyone", none),
  ["GET /zones/[id]", "anyone", (c) => ({ id: c.park })],
  ["GET /rules/[id]", "anyone", async (c) => ({ id: await c.publicPolicy() })],
  ["GET /jurisdictions/[id]", "anyone", (c) => ({ id: c.miami.jurisdiction_id })],
  ["GET /api/spot", "anyone", () => ({ query: "lng=-80.198&lat=25.012" })],
  ["GET /gis/zones.geojson", "anyone", none],
  ["GET /gis/rules.geojson", "anyone", none],
  ["GET /ogc/[[...path]]", "anyone", () => ({ id: "collections/rules/items" })],
  ["GET /mds/[[...path]]", "anyone", () => ({ id: "1.2/policies" })],
  ["GET /policy/[[...path]]", "anyone", () => ({ id: "geographies" })],
  ["GET /api/auth/[...nextauth]", "anyone", () => ({ id: "session" })],
];

export const ACCESS_TABLE = [...SCREENS, ...API, ...PAGES, ...PUBLIC].map(([call, who, request, options]) => {
  const [method, pattern] = call.split(" ");
  return { call, method, pattern, who, request, ...options };
});

/** Signing in is how every caller with a session got one. */
export const TESTED_BY_SIGNING_IN = ["POST /api/auth/[...nextauth]"];

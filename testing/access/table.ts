import { PICTURE, pdfWith } from "../documents";
import { gbfsFile, gbfsRule, gbfsZone } from "../gbfs";
import { PASSWORD } from "../http";
import { bowTie } from "../shapes";
import { vehicleFile, vehicleIn } from "../vehicles";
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
 * - A viewer may make every GET that a planner may, and no write. `viewers` says where that is not so. A POST that only
 *   reads, and does not say, is tried with a viewer only to see that nothing leaks.
 */
const none = () => ({});
const shows = { shows: SECRET };
const list = { ...shows, list: true };
const hidden = { ...shows, hides: true };
const reads = { reads: true };
const anywhere = { where: "anywhere" };
const agency = { where: "agency" };
const viewers = { viewers: true };
const noViewers = { viewers: false };

const each = (paths, ...rest) => paths.split(/\s+/).map((path) => [`GET ${path}`, ...rest]);

const draftZone = async (c) => ({ id: await c.draftZone() });
const draftPolicy = async (c) => ({ id: await c.draftPolicy() });
const privatePolicy = async (c) => ({ id: await c.privatePolicy() });
const set = async (c) => ({ id: await c.set() });
const namedDates = async (c) => ({ id: await c.namedDates() });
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
const otherProvider = (c) => c.send("POST", "/api/providers", { id: crypto.randomUUID(), name: `Other ${c.next()}` });
const miamiProvider = (c, fields = {}) =>
  c.send("POST", "/api/providers", { name: `Local ${c.next()}`, jurisdictions: ["miami"], ...fields });
const leavingProvider = async (c) => {
  const { id } = await miamiProvider(c, { id: crypto.randomUUID(), endsAt: inDays(9) });
  await c.privatePolicy({ provider_ids: [id] });
  return { id };
};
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
const proposal = async (c) => ({ id: await c.proposal() });
const toProposal = (bodyOf) => async (c) => {
  const id = await c.proposal();
  return { id, body: await bodyOf(c, id) };
};
const attach = (c, id) => c.send("POST", `/api/proposals/${id}/documents/pdf?title=Ordinance`, pdfWith(SECRET));
const shared = async (c, body = undefined) => {
  const id = await c.proposal();
  const { url } = await c.send("POST", `/api/proposals/${id}/share`);
  return { id, body, path: new URL(url).pathname };
};
const commented = async (c) => {
  const { id, path } = await shared(c);
  await c.send("POST", `${path}/comments`, { text: SECRET });
  return { id };
};
const comment = (body) => async (c) => {
  const { comments } = await c.send("GET", `/api/proposals/${(await commented(c)).id}/comments`);
  return { id: comments[0].id, body };
};
/** Its title is public, and its one rule is not. */
const underLink = (query) => async (c) => {
  const { id, path } = await shared(c);
  await c.send("PATCH", `/api/proposals/${id}`, { title: "Ordinance" });
  return { id: path.split("/").at(-1), query };
};
const sketch = async (c) => ({ body: { changes: [await c.publishing()] } });
const shownSketch = async (c) => {
  const { body } = await sketch(c);
  return { body: { ...body, basis: (await c.send("POST", "/api/proposals/preview", body)).basis, acknowledged: true } };
};
const keysOf = async (c, id) => ({
  keys: (await c.send("GET", `/api/proposals/${id}/preview`)).changes.map(({ key }) => key),
});
const inReview = (c, id) => c.send("POST", `/api/proposals/${id}/submit`).then(() => ({ comment: "Not yet" }));
/** It ends a rule that is replaced before its date. */
const overtaken = async (c, id) => {
  const live = await c.privatePolicy();
  await c.send("POST", `/api/proposals/${id}/changes`, { changes: [{ action: "end", kind: "policy", id: live }] });
  await c.send("POST", "/api/policies/publish", drafts(await c.draftPolicy({ prev_policies: [live] })).body);
};
const about = async (c) => {
  const { changes } = await c.send("GET", `/api/proposals/${await c.proposal()}/preview`);
  return { query: `id=${changes[0].id}` };
};
const withLogo = (c) => c.send("PUT", "/api/settings/logo", PICTURE);
const publicDocument = async (c) => {
  const { id } = await c.send("POST", "/api/proposals", { title: "Ordinance" });
  const changes = [{ action: "publish", kind: "geography", id: await c.draftZone("Plaza") }];
  await c.send("POST", `/api/proposals/${id}/changes`, { changes });
  const document = await c.send("POST", `/api/proposals/${id}/documents/pdf?title=Ordinance`, pdfWith("Open"));
  await c.send("POST", `/api/proposals/${id}/publish`, await c.consentTo(id));
  return document;
};
const invalidZone = async (c) => ({
  id: (await c.send("POST", "/api/geographies", { ...c.zone(), geography_json: bowTie() })).id,
  body: {},
});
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
const importedSource = async (c) => {
  const choices = { address: `${c.url}/${c.next()}.geojson`, grouping: "feature" };
  const { body } = upload(choices)(c);
  await c.send("POST", "/api/imports", body.replace("plaza.geojson", `${SECRET} ${c.next()}.geojson`));
  const { sources } = await c.send("GET", "/api/sources");
  return { id: sources.find(({ address }) => address === choices.address).id };
};
const sourceToWatch = async (c) => ({ ...(await importedSource(c)), body: { every: "week" } });
/** A vehicle in the park, after a private ban there has begun. */
const sighting = async (c) => {
  await c.privatePolicy();
  const [west, south] = (await c.send("GET", `/geographies/${c.park}`)).geography.geography_json.features[0].geometry
    .coordinates[0][0];
  return { place: [west, south], at: inDays(1), providerId: PROVIDER };
};
const fine = async (c) => {
  const { place, at, providerId } = await sighting(c);
  const file = `lon,lat,time,provider\n${place},${at},${providerId}\n`;
  return { body: `${JSON.stringify({ files: [{ name: "fines.csv", size: file.length }] })}\n${file}` };
};
const centreline = () => ({
  type: "Feature",
  properties: { name: `${SECRET} Street` },
  geometry: { type: "LineString", coordinates: [-80.2, -80.19].map((longitude) => [longitude, 25]) },
});
const streets = (query) => async (c) => ({
  id: (await c.send("POST", "/api/streets", upload({}, centreline)(c).body)).id,
  query,
});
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
  ["POST /api/geographies/compare", "planner", async (c) => ({ body: { before: [c.park], after: [await c.draftZone()] } }), { ...reads, ...viewers }],
  ["POST /api/geographies/delete", "planner", zoneIds],
  ["POST /api/geographies/new-version", "planner", liveIds],
  ["POST /api/geographies/submit", "planner", zoneIds],
  ["POST /api/geographies/send-back", "admin", async (c) => sendBack(c, "geographies", await c.draftZone())],
  ["POST /api/geographies/publish/preview", "planner", zoneIds, { ...reads, ...shows }],
  ["POST /api/geographies/publish", "admin", async (c) => drafts(await zoneToPublish(c))],
  ["POST /api/geographies/retire/preview", "admin", liveIds, reads],
  ["POST /api/geographies/retire", "admin", liveIds],
  ["POST /api/geographies/shapes", "planner", (c) => ({ body: { ids: [c.park] } }), { ...reads, ...anywhere, ...viewers }],
  ["GET /api/exports", "planner", async (c) => ({ query: `ids=${await c.draftZone()}` }), hidden],
  ["POST /api/exports", "planner", zoneIds, { ...reads, ...hidden, ...viewers }],
  ["GET /api/export/flat-files", "planner", none, anywhere],
  ["GET /api/imports/systems", "planner", () => ({ query: "x=0&y=0&text=2236" }), { ...anywhere, ...noViewers }],
  ["POST /api/imports/download", "planner", (c) => ({ body: { address: `${c.url}/jurisdictions.json` } }), { ...reads, ...anywhere }],
  ["POST /api/imports/preview", "planner", upload({}), { ...reads, ...anywhere }],
  ["POST /api/imports", "planner", upload({})],
  ["POST /api/imports", "admin", upload({ publish: true })],
  ["POST /api/imports/rules", "planner", upload({}, asBan)],
  ["POST /api/imports/rules", "admin", upload({ publish: true }, asBan)],
  ["GET /api/sources", "planner", importedSource, list],
  ["PUT /api/sources/[id]/watch", "planner", sourceToWatch],

  ["POST /api/positions/check", "planner", fine, { ...reads, ...list, ...viewers }],
  ["POST /api/positions/export", "planner", fine, { ...reads, ...list, ...viewers }],
  ["POST /api/positions/cases", "planner", async (c) => ({ body: { positions: [await sighting(c)] } }), { ...reads, ...list, ...viewers }],

  ["GET /api/streets", "planner", streets(), { ...list, shows: "plaza" }],
  ["POST /api/streets", "planner", upload({}, centreline)],
  ["POST /api/streets/preview", "planner", upload({}, centreline), { ...reads, ...anywhere }],
  ["GET /api/streets/lines", "planner", streets("west=-81&south=24&east=-80&north=26"), list],
  ["GET /api/streets/[id]", "planner", streets(), hidden],
  ["GET /api/streets/[id]/course", "planner", streets("street=0"), hidden],
  ["DELETE /api/streets/[id]", "planner", streets(), { hides: true }],

  ["GET /api/sets", "planner", set, list],
  ["POST /api/sets", "planner", (c) => ({ body: { name: `Bays ${c.next()}`, jurisdiction: "miami" } })],
  ["GET /api/sets/[id]", "planner", set, hidden],
  ["PATCH /api/sets/[id]", "planner", async (c) => ({ id: await c.set(), body: { name: `Bays ${c.next()}` } })],
  ["DELETE /api/sets/[id]", "planner", set],
  ["POST /api/sets/[id]/bays", "planner", async (c) => ({ id: await c.set(), body: { name: SECRET, places: [[-80.2, 25]], width: 5 } })],
  ["POST /api/plans", "planner", async (c) => ({ body: { wish: { action: "change-members", kind: "set", id: await c.set(), add: [await c.draftZone()] } } })],

  ["GET /api/dates", "planner", namedDates, list],
  ["POST /api/dates", "planner", (c) => ({ body: { name: `Match days ${c.next()}`, jurisdiction: "miami" } })],
  ["PATCH /api/dates/[id]", "planner", async (c) => ({ id: await c.namedDates(), body: { name: `Match days ${c.next()}` } })],
  ["DELETE /api/dates/[id]", "planner", namedDates],

  ["GET /api/policies", "planner", draftPolicy, list],
  ["POST /api/policies", "planner", newPolicy],
  ["GET /api/policies/[id]", "planner", draftPolicy, hidden],
  ["GET /api/policies/[id]", "planner", privatePolicy, hidden],
  ["PUT /api/policies/[id]", "planner", editPolicy],
  ["POST /api/policies/[id]/end", "planner", async (c) => ({ id: await c.privatePolicy(), body: {} })],
  ["GET /api/calendar", "planner", privatePolicy, list],
  ["GET /api/rules", "planner", draftPolicy, list],
  ["GET /api/rules/by-zone", "planner", privatePolicy, list],
  ["POST /api/plans/preview", "planner", cancellation, { ...reads, ...shows }],
  ["POST /api/plans", "planner", cancellation],
  ["GET /api/plans", "planner", requested, list],
  ["DELETE /api/plans/[id]", "planner", requested],
  ["POST /api/plans/[id]/publish", "admin", async (c) => ({ ...(await requested(c)), body: {} })],
  ["POST /api/plans/[id]/send-back", "admin", async (c) => ({ ...(await requested(c)), body: { comment: "Not yet" } })],
  ["POST /api/policies/check", "planner", newPolicy, { ...reads, ...anywhere }],
  ["POST /api/policies/closure", "planner", (c) => ({ body: { ...c.zone(), reason: "Flood", end_date: Date.now() + 9e6, acknowledged: true } })],
  ["POST /api/policies/closure/preview", "planner", (c) => ({ body: { ...c.zone(), reason: "Flood", end_date: Date.now() + 9e6 } }), { ...reads, ...anywhere }],
  ["POST /api/policies/table", "planner", (c) => ({ body: { rows: [{ policy: c.policy() }] } })],
  ["POST /api/policies/table", "planner", async (c) => ({ body: { rows: [{ id: await c.draftPolicy(), policy: c.policy() }] } })],
  ["POST /api/policies/delete", "planner", policyIds],
  ["POST /api/policies/submit", "planner", policyIds],
  ["POST /api/policies/send-back", "admin", async (c) => sendBack(c, "policies", await c.draftPolicy())],
  ["POST /api/policies/import", "planner", policyFile(false)],
  ["POST /api/policies/import", "admin", policyFile(true)],
  ["POST /api/policies/publish/preview", "planner", policyIds, { ...reads, ...shows }],
  ["POST /api/policies/publish/ground", "planner", async (c) => ({ body: await draftPolicy(c) }), reads],
  ["POST /api/policies/publish", "admin", async (c) => drafts(await c.draftPolicy())],

  ["GET /api/proposals", "planner", proposal, list],
  ["GET /api/proposals", "planner", (c) => c.decision().then(() => ({ query: "view=coming" })), list],
  ["GET /api/proposals/about", "planner", about, list],
  ["POST /api/proposals", "planner", () => ({ body: { title: "Ordinance" } }), anywhere],
  ["POST /api/proposals/preview", "planner", sketch, { ...reads, ...shows }],
  ["POST /api/proposals/ground", "planner", sketch, reads],
  ["POST /api/proposals/at-once", "planner", shownSketch],
  ["GET /api/proposals/[id]", "planner", proposal, shows],
  ["GET /api/proposals/[id]", "planner", async (c) => ({ id: await c.decision() }), shows],
  ["PATCH /api/proposals/[id]", "planner", toProposal(() => ({ reference: "Ord. 1" }))],
  ["DELETE /api/proposals/[id]", "planner", proposal],
  ["POST /api/proposals/[id]/changes", "planner", toProposal(async (c) => ({ changes: [await c.publishing()] }))],
  ["POST /api/proposals/[id]/changes/remove", "planner", toProposal(keysOf)],
  ["POST /api/proposals/[id]/documents", "planner", toProposal(() => ({ title: "Minutes", url: "https://example.gov/minutes" }))],
  ["POST /api/proposals/[id]/documents/pdf", "planner", async (c) => ({ id: await c.proposal(), query: "title=Ordinance", body: pdfWith(SECRET) })],
  ["POST /api/proposals/[id]/documents/remove", "planner", toProposal((c, id) => attach(c, id))],
  ["GET /api/documents/[id]", "planner", async (c) => attach(c, await c.proposal()), shows],
  ["GET /api/proposals/[id]/preview", "planner", proposal, shows],
  ["GET /api/proposals/[id]/ground", "planner", proposal],
  ["POST /api/proposals/[id]/rebase", "planner", toProposal(overtaken)],
  ["POST /api/proposals/[id]/submit", "planner", toProposal(() => ({ note: "Ready" }))],
  ["POST /api/proposals/[id]/send-back", "admin", toProposal(inReview)],
  ["POST /api/proposals/[id]/publish", "admin", toProposal((c, id) => c.consentTo(id))],
  ["POST /api/proposals/[id]/reschedule", "planner", async (c) => ({ id: await c.decision(), body: { effective_date: inDays(2) } })],
  ["POST /api/proposals/[id]/cancel", "planner", async (c) => ({ id: await c.decision() })],
  ["GET /api/proposals/[id]/share", "planner", shared],
  ["POST /api/proposals/[id]/share", "planner", proposal],
  ["PATCH /api/proposals/[id]/share", "planner", (c) => shared(c, { closes_at: inDays(1) })],
  ["DELETE /api/proposals/[id]/share", "planner", shared],
  ["POST /api/proposals/[id]/share/invite", "planner", async (c) => shared(c, { provider_ids: [(await miamiProvider(c, { contacts: ["dispatch@example.com"] })).id] }), { ...reads, ...noViewers }],
  ["GET /api/proposals/[id]/comments", "planner", commented, shows],
  ["GET /api/proposals/[id]/comments/export", "planner", commented, shows],
  ["PATCH /api/comments/[id]", "planner", comment({ answered: true })],
  ["DELETE /api/comments/[id]", "admin", comment()],
  ["GET /proposed/[link]/documents/[id]", "link", () => ({ id: "guess" })],
  ["POST /proposed/[link]/comments", "link", () => ({ id: "guess", body: { text: "Hello" } })],
  ["POST /api/geographies/[id]/repair", "planner", invalidZone],

  ["GET /api/jurisdictions", "planner", none, { ...anywhere, shows: "City Admin" }],
  ["POST /api/jurisdictions", "admin", newJurisdiction, agency],
  ["POST /api/jurisdictions/import", "admin", (c) => ({ body: { file: { jurisdictions: [c.jurisdiction()] } } }), agency],
  ["PUT /api/jurisdictions/[id]", "admin", editMiami],
  ["DELETE /api/jurisdictions/[id]", "admin", ...deleteMiami],

  ["GET /api/people", "admin", (c) => c.invite(), { ...list, ...viewers }],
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
  ["PATCH /api/account/mail", "planner", () => ({ body: { outcome: false } }), { ...anywhere, ...viewers }],
  ["GET /api/review/count", "planner", none, anywhere],
  ["GET /api/providers", "planner", none, anywhere],
  ["GET /api/providers/names", "planner", none, anywhere],
  ["POST /api/providers", "admin", (c) => ({ body: { name: `Local ${c.next()}`, jurisdictions: ["miami"] } })],
  ["GET /api/providers/[id]", "planner", notifiedProvider, list],
  ["PATCH /api/providers/[id]", "admin", async (c) => ({ ...(await otherProvider(c)), body: { name: `Renamed ${c.next()}` } }), agency],
  ["PATCH /api/providers/[id]", "admin", async (c) => ({ ...(await miamiProvider(c)), body: { name: `Renamed ${c.next()}` } })],
  ["DELETE /api/providers/[id]", "admin", otherProvider, agency],
  ["DELETE /api/providers/[id]", "admin", miamiProvider],
  ["POST /api/providers/[id]/welcome", "admin", miamiProvider],
  ["POST /api/providers/[id]/end-rules", "planner", leavingProvider, { hides: true }],
  ["GET /api/providers/[id]/comparison", "planner", otherProvider, agency],
  ["PUT /api/providers/[id]/comparison", "admin", async (c) => ({ ...(await otherProvider(c)), body: { url: c.webhook().url } }), agency],
  ["POST /api/providers/[id]/comparison/check", "planner", watchedProvider, { ...agency, ...reads }],
  ["POST /api/providers/[id]/comparison/file", "planner", async (c) => ({ ...(await otherProvider(c)), body: gbfsFile([]) }), agency],
  ["PUT /api/providers/[id]/vehicles", "admin", async (c) => ({ ...(await miamiProvider(c)), body: { isOn: false } })],
  ["POST /api/providers/[id]/vehicles/file", "planner", async (c) => ({ ...(await miamiProvider(c)), body: vehicleFile([vehicleIn(c.shape())]) })],
  ...each("/api/vehicles /api/vehicles/bays /api/vehicles/days /api/vehicles/days/export", "planner", none, anywhere),
  ["PUT /api/vehicles/settings", "admin", () => ({ body: { toleranceMetres: 12 } }), agency],
  ["POST /api/webhooks", "admin", (c) => ({ body: c.webhook() }), agency],
  ["DELETE /api/webhooks/[id]", "admin", newWebhook, agency],
  ["POST /api/webhooks/[id]/test", "admin", newWebhook, { ...agency, ...reads }],
  ["POST /api/webhooks/[id]/secret", "admin", async (c) => ({ id: (await newWebhook(c)).id, body: {} }), agency],
  ["POST /api/webhooks/[id]/turn-on", "admin", newWebhook, { ...agency, ...reads }],
  ["POST /api/mail/test", "admin", none, { ...agency, ...reads }],
  ["GET /api/deliveries", "admin", (c) => c.delivery(), list],
  ["POST /api/deliveries/again", "admin", () => ({ body: {} }), { ...anywhere, ...reads }],
  ["POST /api/deliveries/[id]/again", "admin", (c) => c.delivery(), { hides: true }],
  ["GET /api/policies/[id]/receipts", "planner", privatePolicy, { hides: true }],
  ["GET /api/policies/[id]/receipts/export", "planner", privatePolicy, hidden],
  ["POST /api/notice", "link", () => ({ body: { token: "guess", name: "Dispatch", acknowledge: true } })],
  ["GET /api/notice/zones", "link", () => ({ query: "token=guess" })],
  ["GET /api/activity", "admin", draftZone, { ...list, ...viewers }],
  ["GET /api/activity/export", "admin", draftZone, { ...list, ...viewers }],
  ["GET /api/history/export", "planner", (c) => c.decision().then(none), list],
  ["PUT /api/settings/logo", "admin", () => ({ body: PICTURE }), agency],
  ["DELETE /api/settings/logo", "admin", withLogo, agency],
  ["GET /api/backup", "admin", none, agency],
  ["DELETE /api/sample", "sample", none],
  ["PATCH /api/settings", "admin", (c) => ({ body: { pollSeconds: c.next() } }), agency],
  ["POST /api/account/password", "planner", () => ({ body: { current: PASSWORD, password: PASSWORD } }), { ...anywhere, ...viewers, afterwards: (_, caller) => caller.signIn() }],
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

// biome-ignore format: one call a line
const PAGES = [
  ...each(`/admin /admin/today /admin/zones /admin/account /admin/jurisdictions /admin/changes /admin/policies
    /admin/streets /admin/providers /admin/vehicles /admin/vehicles/check /admin/calendar /admin/review`, "planner", none, anywhere),
  ...each("/admin/geographies/new /admin/import /admin/policies/closure /admin/policies/import /admin/policies/new", "planner", none, { ...anywhere, ...noViewers }),
  ["GET /admin/changes/[id]", "planner", proposal, shows],
  ["GET /admin/geographies/[id]", "planner", draftZone, shows],
  ["GET /admin/providers/[id]", "planner", notifiedProvider, shows],
  ["GET /admin/policies/dates", "planner", none, anywhere],
  ["GET /admin/policies/dates/[id]", "planner", namedDates, shows],
  ["GET /admin/sets/[id]", "planner", set, shows],
  ["GET /admin/policies/[id]", "planner", privatePolicy, shows],
  ["GET /admin/policies/[id]/edit", "planner", draftPolicy, { ...shows, ...noViewers }],
  ...each("/admin/activity /admin/settings/people", "admin", none, { ...anywhere, ...viewers }),
  ...each("/admin/settings /admin/settings/notices /admin/settings/tokens", "admin", none, anywhere),
  ...each("/admin/settings/data /admin/settings/embed /admin/settings/maps", "admin", none, agency),
];

// Last, when the county is full of private things that none of these may show.
// biome-ignore format: one call a line
const PUBLIC = [
  ...each(`/ /calendar.ics /changes /developers /embed /gbfs/geofencing_zones.json /geographies /geographies.json /history /history.atom
    /jurisdictions /jurisdictions.json /map/policies.json /map/rules.json /map/zones.json /notice /openapi.json /policies.json /setup /sign-in /welcome`, "anyone", none),
  ["GET /zones/[id]", "anyone", (c) => ({ id: c.park })],
  ["GET /rulebook", "anyone", none],
  ["GET /logo", "anyone", withLogo],
  ["GET /documents/[id]", "anyone", publicDocument],
  ["GET /rules/[id]", "anyone", async (c) => ({ id: await c.publicPolicy() })],
  ["GET /jurisdictions/[id]", "anyone", (c) => ({ id: c.miami.jurisdiction_id })],
  ["GET /api/spot", "anyone", () => ({ query: "lng=-80.198&lat=25.012" })],
  ["GET /api/consultations", "anyone", none],
  ...each(`/proposed/[link] /proposed/[link]/policies.json /proposed/[link]/geographies.json /proposed/[link]/map.json
    /proposed/[link]/gbfs/geofencing_zones.json /proposed/[link]/spot`, "anyone", underLink("lng=-80.198&lat=25.012")),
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

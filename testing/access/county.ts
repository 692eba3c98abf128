import { vi } from "vitest";
import { setUp, signedInAdmin, signedInPlanner } from "../http";
import { presetRules } from "../policies";
import { square } from "../shapes";

/** In the name of everything that is private, so that a leak shows in any answer. */
export const SECRET = "Confidential";
export const PROVIDER = "11111111-1111-4111-8111-111111111111";

/** Sets up a county with Miami and Doral. Each function that it returns makes a new thing of Miami's. */
export async function setUpCounty(server) {
  await setUp(server);
  const admin = await signedInAdmin(server);
  const send = async (method, path, sent = undefined) => {
    const { status, body, text } = await admin(method, path, sent);
    if (status !== 200) throw new Error(`${method} ${path}: ${text}`);
    return body;
  };
  const post = (path, body) => send("POST", path, body);
  let count = 0;
  const next = () => ++count;
  const jurisdiction = (key = `town-${next()}`) => ({ agency_key: key, description: key });
  const miami = await post("/api/jurisdictions", jurisdiction("miami"));
  await post("/api/jurisdictions", jurisdiction("doral"));

  const shape = () => square(-80.2, 25 + next() / 100, 0.005);
  const zone = (name = SECRET) => ({ name, geography_json: shape(), jurisdiction: "miami" });
  const draftZone = async (name = SECRET) => (await post("/api/geographies", zone(name))).id;
  const publish = async (kind, id) => {
    await post(`/api/${kind}/publish`, { drafts: [{ id }], acknowledged: true });
    return id;
  };
  const submit = async (kind, id) => {
    await post(`/api/${kind}/submit`, { ids: [id] });
    return id;
  };
  const liveZone = async () => publish("geographies", await draftZone("Park"));
  const park = await liveZone();
  const policy = (fields = {}) => ({
    name: `${SECRET} ${next()}`,
    description: "A test",
    rules: presetRules("no-riding", { zones: [park] }),
    provider_ids: [PROVIDER],
    private: true,
    jurisdiction: "miami",
    ...fields,
  });
  const draftPolicy = async (fields = {}) => (await post("/api/policies", policy(fields))).id;
  const person = (fields = {}) => ({
    name: SECRET,
    email: `person-${next()}@example.gov`,
    role: "planner",
    jurisdictions: ["miami"],
    ...fields,
  });
  const tomorrow = () => Date.now() + 86_400_000;
  const plannedPolicy = async () => publish("policies", await draftPolicy({ start_date: tomorrow() }));
  const cancellation = async () => ({ action: "cancel", kind: "policy", id: await plannedPolicy() });
  let planner = null;
  /** Only someone who may not publish leaves a request behind. */
  async function changeRequest() {
    planner ??= await signedInPlanner(server);
    const wish = await cancellation();
    await planner("POST", "/api/plans", { wish });
    return (await send("GET", "/api/plans")).requests.find((request) => request.wish.id === wish.id).id;
  }
  /** A proposal of the admin's, with a private draft of Miami's in it. */
  async function proposal() {
    const { id } = await post("/api/proposals", { title: `${SECRET} ${next()}`, effective_date: tomorrow() });
    await post(`/api/proposals/${id}/changes`, { changes: [await publishing()] });
    return id;
  }
  const publishing = async () => ({ action: "publish", kind: "policy", id: await draftPolicy() });
  const consentTo = async (id) => ({
    basis: (await send("GET", `/api/proposals/${id}/preview`)).basis,
    acknowledged: true,
  });
  async function decision() {
    const id = await proposal();
    await post(`/api/proposals/${id}/publish`, await consentTo(id));
    return id;
  }
  // By name, so that it can be saved. The server may not call loopback, so nothing is ever sent.
  const webhook = (providerId = crypto.randomUUID()) => ({
    providerId,
    url: server.url.replace("127.0.0.1", "localhost"),
  });
  let listed = null;
  /** The named provider's notice of a new private policy. */
  async function notice() {
    listed ??= post("/api/webhooks", webhook(PROVIDER));
    await listed;
    const id = await publish("policies", await draftPolicy());
    const find = async () =>
      (await send("GET", `/api/providers/${PROVIDER}`)).notices.find(({ policyId }) => policyId === id);
    return { id: (await vi.waitUntil(find, 10_000)).id };
  }
  async function delivery() {
    await notice();
    return { id: (await send("GET", `/api/deliveries?provider=${PROVIDER}`)).deliveries[0].id };
  }
  const token = (fields = {}) => ({ name: SECRET, scopes: [], jurisdictions: ["miami"], ...fields });
  return {
    url: server.url,
    send,
    next,
    miami,
    park,
    jurisdiction,
    shape,
    zone,
    draftZone,
    liveZone,
    submit,
    policy,
    draftPolicy,
    publicPolicy: async () =>
      publish("policies", await draftPolicy({ name: `Open ${next()}`, private: false, provider_ids: undefined })),
    privatePolicy: async (fields = {}) => publish("policies", await draftPolicy(fields)),
    plannedZone: async () =>
      publish("geographies", (await post("/api/geographies", { ...zone("Plaza"), effective_date: tomorrow() })).id),
    plannedPolicy,
    cancellation,
    changeRequest,
    proposal,
    publishing,
    consentTo,
    decision,
    webhook,
    notice,
    delivery,
    namedDates: async () => (await post("/api/dates", { name: `${SECRET} ${next()}`, jurisdiction: "miami" })).id,
    set: async () => (await post("/api/sets", { name: `${SECRET} ${next()}`, jurisdiction: "miami" })).id,
    person,
    invite: (fields = {}) => post("/api/people", person(fields)),
    token,
    createToken: (fields = {}) => post("/api/tokens", token(fields)),
    /** Changes with every write, since each leaves its mark in the activity trail. */
    lastEvent: async () => JSON.stringify((await send("GET", "/api/activity")).events[0]),
  };
}

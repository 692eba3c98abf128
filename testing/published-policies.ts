import { publishPolicies } from "@/lib/adapters/publish-policies";
import { answerFeed, findFeed } from "@/lib/feeds/answer";
import { createPolicy } from "@/lib/policies/create";
import { presetRules } from "./policies";
import { admin, planner } from "./zones";

/** By default a ban on riding in these zones. */
export const draftPolicy = (app, zones, fields = {}, actor = planner) =>
  createPolicy(app, actor, {
    name: "No riding",
    description: "A test",
    rules: presetRules("no-riding", { zones: zones.map((zone) => zone.id) }),
    ...fields,
  });

export const publishPolicy = async (app, draft, choices = {}) =>
  (await publishPolicies(app, admin, { drafts: [draft], acknowledged: true, ...choices })).policies[0].policy;

export const publishedPolicy = async (app, zones, fields = {}) =>
  publishPolicy(app, await draftPolicy(app, zones, fields));

/** A feed's answer as the server gets it, with the body in `pieces`. */
export function askFeed(app, address, sent = {}) {
  const { pathname, searchParams: query } = new URL(address, "http://127.0.0.1");
  return answerFeed(app, findFeed(pathname), { pathname, query, header: (name) => sent[name] });
}

export const readFeedText = async (app, address) => Buffer.concat((await askFeed(app, address)).pieces).toString();

/** What a feed answers: `{status, headers, body}`, and the `names` of its policies. */
export async function readFeed(app, address, sent = {}) {
  const { status, headers, pieces } = await askFeed(app, address, sent);
  const body = pieces.length ? JSON.parse(Buffer.concat(pieces).toString()) : undefined;
  return { status, headers, body, names: (body?.data ?? body)?.policies?.map((policy) => policy.name) };
}

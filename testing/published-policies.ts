import { publishPolicies } from "@/lib/adapters/publish-policies";
import { answerFeed, findFeed } from "@/lib/feeds/answer";
import { createPolicy } from "@/lib/policies/create";
import { presetRules } from "./policies";
import { admin, planner } from "./zones";

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;

/** By default a ban on riding in these zones. */
export const draftPolicy = (app, zones, fields = {}, actor = planner) =>
  createPolicy(app, actor, {
    name: "No riding",
    description: "A test",
    rules: presetRules("no-riding", { zones: zones.map((zone) => zone.id) }),
    ...fields,
  });

export const publishPolicy = async (app, draft, choices = {}) =>
  (await publishPolicies(app, admin, { drafts: [draft], acknowledged: true, ...choices }))[0].policy;

export const publishedPolicy = async (app, zones, fields = {}) =>
  publishPolicy(app, await draftPolicy(app, zones, fields));

/** What a feed answers: `{status, headers, body}`, and the `names` of its policies. */
export async function readFeed(app, address, sent = {}) {
  const { pathname, searchParams: query } = new URL(address, "http://127.0.0.1");
  const { status, headers, pieces } = await answerFeed(app, findFeed(pathname), {
    pathname,
    query,
    header: (name) => sent[name],
  });
  const body = pieces.length ? JSON.parse(Buffer.concat(pieces).toString()) : undefined;
  return { status, headers, body, names: (body?.data ?? body)?.policies?.map((policy) => policy.name) };
}

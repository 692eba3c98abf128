import { ROLE_PERMISSIONS } from "@/lib/access/permissions";
import { publishGeographies } from "@/lib/adapters/publish-zones";
import { createGeography } from "@/lib/geographies/create";
import { square } from "./shapes";

export const person = (role, name = role, jurisdictions = null) => ({
  kind: "user",
  id: name,
  name,
  personId: name,
  role,
  permissions: ROLE_PERMISSIONS[role],
  jurisdictions,
  providerId: null,
});

export const admin = person("admin");
export const planner = person("planner");

export const draftZone = (app, fields = {}, actor = planner) =>
  createGeography(app, actor, { name: "Old Town", geography_json: square(), ...fields });

export const publish = async (app, ...drafts) =>
  (await publishGeographies(app, admin, { drafts, acknowledged: true })).zones;

export const publishedZone = async (app, fields = {}) => (await publish(app, await draftZone(app, fields)))[0];

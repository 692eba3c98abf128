import { createJurisdictions } from "@/lib/adapters/create-jurisdictions";
import { admin } from "./zones";

export const jurisdiction = (key, fields = {}) => ({ agency_key: key, description: `The area of ${key}`, ...fields });

export const addJurisdiction = async (app, key, fields = {}) =>
  (await createJurisdictions(app, admin, jurisdiction(key, fields))).content;

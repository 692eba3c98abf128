import { isBefore, listHeader, type Version } from "@/lib/mds/versions";
import { toVersion } from "./older-versions";
import type { PolicyDraft } from "./schema";

/** Counts the policies that a response leaves out because its version cannot say them. */
const OMITTED_HEADER = "Zonebook-Omitted-Policies";

export function policiesEnvelope(
  version: Version,
  lastUpdated: number,
  listed: PolicyDraft[],
  extra: object = {},
): { body: object; headers: Record<string, string>; ids: string[] } {
  const carried = listed.map((policy) => toVersion(policy, version).policy);
  const policies = carried.filter(Boolean);
  const header = { ...listHeader(version, lastUpdated), ...extra };
  const omitted = listed.length - policies.length;
  return {
    body: isBefore(version, "2.0") ? { ...header, data: { policies } } : { ...header, policies },
    ids: listed.flatMap(({ policy_id }, index) => (carried[index] && policy_id) || []),
    headers: omitted > 0 ? { [OMITTED_HEADER]: String(omitted) } : {},
  };
}

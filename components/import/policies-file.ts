import { isRecord } from "@/lib/json";
import { LIMITS } from "@/lib/limits";
import { policiesInDocument } from "@/lib/mds/policy/read";
import type { Upload } from "./send-files";

export interface PoliciesFile {
  upload: Upload;
  document: unknown;
  /** It holds MDS geographies too. */
  hasZones: boolean;
}

/** Undefined for anything but one file of MDS policies. The server's readers then say what it is, or what is wrong with it. */
export async function readPoliciesFile([upload, ...others]: Upload[]): Promise<PoliciesFile | undefined> {
  if (!upload || others.length > 0 || upload.content.size > LIMITS.uploadBytes) return undefined;
  try {
    if (!/^\s*[[{]/.test(await upload.content.slice(0, 1000).text())) return undefined;
    const text = await upload.content.text();
    // A large map file is not parsed here only to learn that it is none of ours.
    if (!/"(rule_type|policy_id)"/.test(text)) return undefined;
    const document: unknown = JSON.parse(text);
    const isPolicies = policiesInDocument(document).some((policy) => isRecord(policy) && "rules" in policy);
    return isPolicies ? { upload, document, hasZones: text.includes('"geography_json"') } : undefined;
  } catch {
    return undefined;
  }
}

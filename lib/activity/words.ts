import type { AuditEventRow } from "@/lib/db/rows";
import { spaced } from "@/lib/words/changed-values";
import { formatDateTime, formatEnd } from "@/lib/words/dates";
import { FIXED_WORDS } from "@/lib/words/messages";
import { withRegionalNumbers } from "@/lib/words/regional-numbers";
import { fieldWords, inScreenWords, screenNoun } from "@/lib/words/screen-words";
import { capitalised } from "@/lib/words/text";
import type { TimeZone } from "@/lib/words/time-zones";

export interface ActivityEvent extends Omit<AuditEventRow, "clockResets" | "detail"> {
  detail: Record<string, unknown>;
}

export const SUBJECT_WORDS: Record<string, string> = {
  geography: "Zone",
  policy: "Rule",
  set: "Set",
  dates: "Named dates",
  source: "Source",
  streets: "Streets",
  jurisdiction: "Jurisdiction",
  proposal: "Proposal",
  "time-zone": "Time zone",
  person: "Person",
  token: "Token",
  provider: "Provider",
  notice: "Notice",
  settings: "Settings",
  backup: "Backup",
  clock: "Clock",
  sample: "Sample",
};

const ACTION_WORDS: Record<string, string> = {
  create: "Created",
  update: "Changed",
  delete: "Deleted",
  submit: "Sent for review",
  "send-back": "Sent back",
  publish: "Published",
  adopt: "Adopted",
  import: "Imported",
  watch: "Set a watch",
  "stop-watching": "Stopped watching",
  retire: "Retired",
  cancel: "Cancelled",
  reschedule: "Changed the dates",
  correct: "Corrected",
  "request-change": "Asked for a change",
  "withdraw-change": "Withdrew a change",
  "add-document": "Added a document",
  "remove-document": "Removed a document",
  "set-logo": "Set the logo",
  "remove-logo": "Removed the logo",
  "change-members": "Changed the members",
  "change-dates": "Changed the days",
  assign: "Moved",
  "update-metadata": "Changed metadata",
  invite: "Invited",
  join: "Joined",
  "limit-to-link": "Got only what their link gave",
  disable: "Disabled",
  enable: "Enabled",
  "issue-link": "Issued a link",
  "issue-set-up-link": "Issued",
  "reset-password": "Reset password",
  "change-password": "Changed password",
  "connect-sso": "Connected single sign-on",
  "choose-mail": "Chose their mail",
  "mail-link": "Mailed a link",
  "declare-emergency": "Declared an emergency",
  welcome: "Welcomed",
  "end-permit": "Ended the permit",
  "renew-permit": "Renewed the permit",
  "add-webhook": "Added a webhook",
  "remove-webhook": "Removed a webhook",
  "rotate-webhook-secret": "Gave a webhook a new secret",
  "turn-off-webhook": "Turned a webhook off, as it asked",
  "turn-on-webhook": "Turned a webhook on",
  "set-zones-address": "Set how their zones are compared",
  "compare-file": "Compared a file of their zones",
  "find-gaps": "Found that their zones differ",
  "read-vehicles": "Switched on the reading of their vehicles",
  "stop-reading-vehicles": "Switched off the reading of their vehicles",
  "upload-vehicles": "Uploaded a file of their vehicles",
  "send-again": "Sent again",
  acknowledge: "Acknowledged",
  comment: "Commented",
  share: "Shared by link",
  "revoke-link": "Revoked the link",
  "invite-providers": "Invited providers",
  "answer-comment": "Answered a comment",
  "reopen-comment": "Reopened a comment",
  "delete-comment": "Deleted a comment",
  revoke: "Revoked",
  download: "Downloaded",
  restore: "Restored",
  "set-up": "Set up",
  remove: "Removed",
  "go-back": "Went back",
};

export function actionWords(action: string): string {
  return ACTION_WORDS[action] ?? capitalised(spaced(action));
}

export function subjectWords(kind: string): string {
  return SUBJECT_WORDS[kind] ?? capitalised(spaced(kind));
}

/** Numbers that only tie an event to other records. */
const BOOKKEEPING = ["revision", "sequence"];
const KEYS_OF_ENDS = /^(ends?|retire|expires)(Date|At|_date)$/;
const KEYS_OF_JURISDICTIONS = ["from", "to", "jurisdiction", "jurisdictions"];
/** Zonebook wrote these, in the fixed formats. Any other text may be as someone typed it. */
const KEYS_OF_SENTENCES = ["shape", "rules", "warnings", "added", "removed"];

/** An event's details in one line, each after its old value if it has one: "Role: admin → planner · Jurisdictions: miami". */
export function detailWords(
  { detail }: ActivityEvent,
  timeZone: TimeZone,
  reading = FIXED_WORDS,
  nameOfJurisdiction = (key: string): string => key,
): string {
  const wordsOf = (key: string, value: unknown): string => {
    if (value === null || value === undefined) return KEYS_OF_JURISDICTIONS.includes(key) ? "whole agency" : "";
    if (Array.isArray(value)) return value.map((item) => wordsOf(key, item)).join(", ");
    if (typeof value === "number" && KEYS_OF_ENDS.test(key)) return formatEnd(value, timeZone, reading);
    if (typeof value === "number" && /(Date|At|_date)$/.test(key)) return formatDateTime(value, timeZone, reading);
    if (typeof value === "boolean") return value ? "yes" : "no";
    if (key === "changed") return fieldWords(String(value));
    if (key === "holds") return withRegionalNumbers(String(value).replace(/[a-z]+/g, screenNoun), reading);
    if (typeof value === "string" && KEYS_OF_JURISDICTIONS.includes(key)) return nameOfJurisdiction(value);
    if (typeof value === "string" && KEYS_OF_SENTENCES.includes(key))
      return withRegionalNumbers(key === "warnings" ? inScreenWords(value) : value, reading);
    if (typeof value !== "object") return String(value);
    const fields = Object.entries(value).map(
      ([field, item]) => `${fieldWords(field)} ${wordsOf(field, item) || "none"}`,
    );
    return `(${fields.join(", ")})`;
  };
  const { before = {}, changed, ...values } = detail as { before?: Record<string, unknown>; changed?: string[] };
  // Settings also name all that was saved, which is all that earlier releases kept.
  return Object.entries({ changed: changed?.filter((key) => !(key in before)), ...values })
    .filter(([key]) => !BOOKKEEPING.includes(key))
    .flatMap(([key, value]) => {
      const label = capitalised(fieldWords(key));
      const words = wordsOf(key, value);
      if (key in before) return `${label}: ${wordsOf(key, before[key]) || "none"} → ${words || "none"}`;
      return words ? `${label}: ${words}` : [];
    })
    .join(" · ");
}

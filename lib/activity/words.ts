import { formatDateTime } from "@/lib/words/dates";
import { FIXED_WORDS } from "@/lib/words/messages";
import { capitalised } from "@/lib/words/text";

export interface ActivityEvent {
  at: number;
  position: number;
  actorKind: string;
  actorId: string;
  actorName: string;
  action: string;
  subjectKind: string;
  subjectId: string;
  subjectName: string;
  jurisdictionKey: string | null;
  detail: Record<string, unknown>;
}

export const SUBJECT_WORDS: Record<string, string> = {
  geography: "Zone",
  policy: "Policy",
  set: "Set",
  jurisdiction: "Jurisdiction",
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
  retire: "Retired",
  cancel: "Cancelled",
  reschedule: "Changed the dates",
  correct: "Corrected",
  "request-change": "Asked for a change",
  "withdraw-change": "Withdrew a change",
  "change-members": "Changed the members",
  assign: "Moved",
  "update-metadata": "Changed metadata",
  invite: "Invited",
  join: "Joined",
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
  "add-webhook": "Added a webhook",
  "remove-webhook": "Removed a webhook",
  "set-zones-address": "Set how their zones are compared",
  "compare-file": "Compared a file of their zones",
  "find-gaps": "Found that their zones differ",
  "send-again": "Sent again",
  acknowledge: "Acknowledged",
  comment: "Commented",
  revoke: "Revoked",
  download: "Downloaded",
  "set-up": "Set up",
  remove: "Removed",
  "go-back": "Went back",
};

const spaced = (name: string): string => name.replace(/-|(?<=[a-z])(?=[A-Z])/g, " ").toLowerCase();

export function actionWords(action: string): string {
  return ACTION_WORDS[action] ?? capitalised(spaced(action));
}

export function subjectWords(kind: string): string {
  return SUBJECT_WORDS[kind] ?? capitalised(spaced(kind));
}

/** Numbers that only tie an event to other records. */
const BOOKKEEPING = ["revision", "sequence"];
const KEYS_OF_JURISDICTIONS = ["from", "to", "jurisdictions"];

/** An event's details in one line: "Role: planner · Jurisdictions: miami". */
export function detailWords({ detail }: ActivityEvent, timeZone: string, reading = FIXED_WORDS): string {
  const wordsOf = (key: string, value: unknown): string => {
    if (value === null) return KEYS_OF_JURISDICTIONS.includes(key) ? "whole agency" : "";
    if (Array.isArray(value)) return value.map((item) => wordsOf(key, item)).join(", ");
    if (typeof value === "number" && /(Date|At|_date)$/.test(key)) return formatDateTime(value, timeZone, reading);
    if (typeof value === "boolean") return value ? "yes" : "no";
    if (key === "changed") return spaced(String(value));
    return typeof value === "object" ? JSON.stringify(value) : String(value);
  };
  return Object.entries(detail)
    .filter(([key]) => !BOOKKEEPING.includes(key))
    .flatMap(([key, value]) => {
      const words = wordsOf(key, value);
      return words ? `${capitalised(spaced(key))}: ${words}` : [];
    })
    .join(" · ");
}

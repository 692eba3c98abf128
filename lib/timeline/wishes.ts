import type { Words } from "@/lib/words/messages";
import type { Caution } from "./cautions";
import type { Consequence, SubjectKind } from "./consequences";
import type { NoticePeriod } from "./notice-period";
import type { NewRevision } from "./revision-changes";
import type { Revision } from "./revisions";
import type { PolicyRecord, RuleSource } from "./schedules";
import type { Closure, Sets } from "./sets";
import type { RuleSpan } from "./spans";
import type { NewPolicy } from "./write-out";
import type { ZoneCopy, ZoneDraft } from "./zone-changes";
import type { ZoneGraph, ZoneRecord } from "./zone-graph";

/** Everything that is published. */
export interface PublicRecord {
  /** In order of start. */
  policies: ReadonlyMap<string, PolicyRecord>;
  zones: ZoneGraph;
  sets: Sets;
  revisions: Revision[];
  timeZone: string;
  /** How dates are written in a plan's sentences. Nothing that is published uses it. */
  words?: Words;
  noticePeriod?: NoticePeriod | null;
}

interface Dates {
  start_date: number;
  end_date: number;
}

export interface PolicyDraftWish {
  /** With every rule's zones filled in. No rules means that it only ends the policies that it names. */
  policy: RuleSource;
  start: number | undefined;
  /** Several dates, each of which becomes a policy of its own. */
  dates?: Dates[];
  /** The planned version that it replaces never takes effect, even if this one starts later. */
  instead?: boolean;
}

/** A change to the dates of something that is published. An end of null means no end. */
export type DateWish = { kind: SubjectKind; id: string /** Which revision of a jurisdiction. */; revision?: number } & (
  | { action: "cancel" /** Every date still to come of a policy that has several. */; all?: boolean }
  | { action: "reschedule"; start?: number; end?: number | null }
  | { action: "correct" }
);

/** A change to a set's members. */
export interface SetWish {
  kind: "set";
  action: "change-members";
  id: string;
  add?: string[];
  remove?: string[];
  close?: Closure & { zoneIds: string[] };
  /** The members whose closures end now, or are called off. */
  reopen?: string[];
}

/** A change to what is published that needs no draft. */
export type ChangeWish = DateWish | SetWish;

export type Wish =
  | ChangeWish
  | { action: "retire"; ids: string[]; at: number }
  | {
      action: "publish";
      zones: ZoneDraft[];
      policies: PolicyDraftWish[];
      /** The MDS API takes ids as they are written. The screens mean the zone, whichever version is in force. */
      literal: boolean;
    };

/** A rule or a jurisdiction that refers to a zone that changes. */
export interface Dependent {
  kind: "policy" | "jurisdiction";
  id: string;
  name: string;
  geographyIds: string[];
  /** What carrying it over does, or why it cannot be carried over, in a sentence. */
  effect: string;
  canFollow: boolean;
  /** It names a set that changes, so it follows without being asked. */
  namesSet?: boolean;
}

/** A dependent, with what decides who may see it and carry it over. */
export interface FoundDependent extends Dependent {
  /** Any of these stands for it in a list of what is to follow. */
  aliases: string[];
  /** Zones join or leave its set, which they cannot unless it follows. */
  mustFollow?: boolean;
  owners: { jurisdictionKey: string | null; private: boolean }[];
}

export interface PlanOptions {
  follows: (dependent: FoundDependent) => boolean;
  /** Whether a rule's own zone, if it is in this jurisdiction, may be changed along with it. */
  mayChangeZone: (jurisdictionKey: string | null) => boolean;
}

/** Why a draft cannot be published. */
export interface Problem {
  draftId: string;
  code: "predecessor-superseded" | "dates-out-of-order";
  field: string;
  message: string;
}

interface Publications {
  /** The draft zones, each naming all the records that it replaces. */
  draftZones: ZoneRecord[];
  zoneCopies: ZoneCopy[];
  retirements: Map<string, number>;
  /** In order of start. A draft is among them under its own id. */
  policies: NewPolicy[];
  revisions: NewRevision[];
}

export interface Plan {
  publications: Publications;
  consequences: Consequence[];
  cautions: Caution[];
  /** Each rule that changes, as it was to be and as it will be. */
  ruleChanges: { before: RuleSpan[]; after: RuleSpan[] }[];
  dependents: FoundDependent[];
  problems: Problem[];
  /** The zones as they will be. */
  zones: ZoneGraph;
  /** The sets as they will be. */
  sets: Sets;
}

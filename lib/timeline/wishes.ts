import type { Jurisdiction } from "@/lib/mds/jurisdiction";
import type { RefusalCode } from "@/lib/refusal";
import type { Words } from "@/lib/words/messages";
import type { DateRange } from "@/lib/words/schedule";
import type { TimeZoneRevision, TimeZones } from "@/lib/words/time-zones";
import type { Outlines } from "./bay-rules";
import type { Caution } from "./cautions";
import type { Consequence, SubjectKind } from "./consequences";
import type { JurisdictionFields } from "./field-changes";
import type { DayListChange, NamedDatesById } from "./named-dates";
import type { NoticePeriod } from "./notice-period";
import type { Part } from "./parts";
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
  namedDates: NamedDatesById;
  revisions: Revision[];
  timeZones: TimeZones;
  /** How dates are written in a plan's sentences. Nothing that is published uses it. */
  words?: Words;
  noticePeriod?: NoticePeriod | null;
}

/** What a wish is about. There is one time zone, whose id is `TIME_ZONE_ID`. */
export interface Subject {
  kind: SubjectKind | "set" | "dates";
  id: string;
}

export interface ZoneDraftWish {
  action: "publish";
  kind: "geography";
  id: string;
  zone: Omit<ZoneDraft, "start">;
  start: number | undefined;
}

export interface PolicyDraftWish {
  action: "publish";
  kind: "policy";
  id: string;
  /** With every rule's zones filled in. No rules means that it only ends the policies that it names. */
  policy: RuleSource;
  start: number | undefined;
  /** Several dates, each of which becomes a policy of its own. */
  dates?: DateRange[];
  /** The planned version that it replaces never takes effect, even if this one starts later. */
  instead?: boolean;
  /** It replaces every date still to come of the policy that it names, and not just that one. */
  allDates?: boolean;
}

/** Retires a zone that has no retirement date yet, or ends a rule. A version that has not started by then is cancelled. */
export type EndingWish = { id: string; at?: number } & (
  | { action: "retire"; kind: "geography" }
  | { action: "end"; kind: "policy" }
);

/** A change to the dates of something that is published. An end of null means no end. */
export type DateWish = {
  kind: SubjectKind;
  id: string;
  /** Which revision of a jurisdiction or the time zone. Without it, the next. */
  revision?: number;
  /** Made by `amendmentOf`: only these fields of a jurisdiction's revision, with the values that were decided. */
  only?: Partial<JurisdictionFields>;
} & (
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
  /** The members whose closures end, or are called off. */
  reopen?: string[];
  at?: number;
  /** Made by `amendmentOf`: these members join, or leave, at another time. Null means that they do not. */
  joins?: { zoneIds: string[]; at: number | null };
  leaves?: { zoneIds: string[]; at: number | null };
  /** Made by `amendmentOf`: these members are open for this time after all. */
  unclose?: Closure & { zoneIds: string[] };
}

/** A change to named dates. It has no date but the days that it adds and removes. */
interface DatesWish extends DayListChange {
  kind: "dates";
  action: "change-dates";
  id: string;
}

/** The fields of a jurisdiction that a revision changes. Null takes one away. */
export type RevisedFields = Partial<Omit<JurisdictionFields, "exists">>;

export type JurisdictionWish = { kind: "jurisdiction"; id: string; at?: number } & (
  | { action: "create"; fields: Omit<Jurisdiction, "jurisdiction_id" | "timestamp"> }
  /** What other revisions change, before it or after it, stays changed. */
  | { action: "revise"; fields: RevisedFields }
  | { action: "delete" }
  /** One whole revision, as the Jurisdiction API takes it: it overrides any that is dated later. */
  | { action: "append"; revision: NewRevision }
);

export interface TimeZoneWish {
  action: "change";
  kind: "time-zone";
  id: string;
  timeZone: string;
  at?: number;
}

export type Wish =
  ZoneDraftWish | PolicyDraftWish | EndingWish | DateWish | SetWish | DatesWish | JurisdictionWish | TimeZoneWish;

/** Any mix of wishes, to be carried out as one. Their order does not matter. */
export interface Decision {
  wishes: Wish[];
  /**
   * When the wishes that have no date of their own take effect. No wish then takes effect before the twenty minutes are over.
   * Without it, each takes effect as soon as its kind can: a zone at once, and a rule after the twenty minutes.
   */
  at?: number;
  /** The MDS API takes ids as they are written. The screens mean the zone, whichever version is in force. */
  literal?: boolean;
}

/** A rule or a jurisdiction that refers to a zone that changes. */
export interface Dependent {
  kind: "policy" | "jurisdiction";
  id: string;
  name: string;
  geographyIds: string[];
  /** What carrying it over does, or why it cannot be carried over, in a sentence. */
  effect: string;
  canFollow: boolean;
  /** It names a set or dates that change, so it follows without being asked. */
  namesSet?: boolean;
}

/** A dependent, with what decides who may see it and carry it over. */
export interface FoundDependent extends Dependent {
  /** Any of these stands for it in a list of what is to follow. */
  aliases: string[];
  /** Its set gains or loses zones, or its named dates change, which they cannot unless it follows. */
  mustFollow?: boolean;
  owners: { jurisdictionKey: string | null; private: boolean }[];
}

export interface PlanOptions {
  follows: (dependent: FoundDependent) => boolean;
  /** Whether a rule's own zone, if it is in this jurisdiction, may be changed along with it. */
  mayChangeZone: (jurisdictionKey: string | null) => boolean;
  outlines: Outlines;
}

/** Why a wish cannot be carried out. */
export interface Problem {
  code: "predecessor-superseded" | "dates-out-of-order" | "contradiction" | "refused";
  /** Two, for a contradiction. */
  subjects: Subject[];
  field: string;
  message: string;
  /** How a route that was asked for this wish alone answers. Always given for a "refused" one. */
  refusal?: { code: RefusalCode; details: string[] };
  /** For a "predecessor-superseded" one: the records that have taken the place of the one that the wish names. */
  overtaken?: { id: string; byIds: string[] };
}

interface Publications {
  /** The draft zones, each with its start and naming all the records that it replaces, which may be copies. */
  draftZones: ZoneRecord[];
  zoneCopies: ZoneCopy[];
  retirements: Map<string, number>;
  /** In order of start, and then the bans on closed bays. A draft is among them under its own id. */
  policies: NewPolicy[];
  revisions: NewRevision[];
  timeZones: Omit<TimeZoneRevision, "sequence">[];
}

export interface Plan {
  publications: Publications;
  consequences: Consequence[];
  cautions: Caution[];
  /** Each rule that changes, as it was to be and as it will be. */
  ruleChanges: { before: RuleSpan[]; after: RuleSpan[] }[];
  dependents: FoundDependent[];
  problems: Problem[];
  /** What can later be moved or called off. */
  parts: Part[];
  /** The subjects of the endings and reopenings that come before what they end has begun, and so cancel it. */
  cancelledIds: ReadonlySet<string>;
  /** The zones as they will be. */
  zones: ZoneGraph;
  /** The sets as they will be. */
  sets: Sets;
  /** The named dates as they will be. */
  namedDates: NamedDatesById;
}

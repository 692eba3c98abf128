import { type Actor, can } from "@/lib/access/actor";
import { narrowedTo } from "@/lib/access/chosen-jurisdiction";
import { hasEnded, managesProvider } from "@/lib/access/permits/provider";
import type { App } from "@/lib/app";
import { currentStaffWords } from "@/lib/settings/read";
import type { Words } from "@/lib/words/messages";
import { type Figure, isBeyondTolerance, type Parked, type Reading, type VehicleSource } from "./reading";
import type { VehicleSettings } from "./settings";
import { FEED_STATE, providersInSight, seesRule, seesWholeFleet, whyNoData } from "./sight";
import { describeFigure, type FindSubject, subjectFinder } from "./subjects";

export interface NamedPolicy {
  id: string;
  name: string;
}

export interface ShownFigure extends Pick<Figure, "key" | "value" | "isBreached"> {
  policy: NamedPolicy;
  sentence: string;
  text: string;
  note?: string;
}

export interface ShownVehicle extends Pick<Parked, "id" | "type" | "place" | "isAtStation" | "fault" | "since"> {
  providerId: string;
  /** Only where it is further in than the tolerance. */
  ban?: { policies: NamedPolicy[]; metres: number; since: number };
  overstay?: { policies: NamedPolicy[]; since: number };
}

interface Counts {
  /** These two are null for someone who does not see the whole fleet. */
  fleet: number | null;
  unplaced: number | null;
  banned: number;
  /** Where parking is banned, but by no more than the tolerance. */
  nearEdge: number;
  /** Where parking is banned for some of the types that they may be. */
  possiblyBanned: number;
  figures: ShownFigure[];
  notes: string[];
}

/** How a provider stands now. It has either `counts` or `noData`, so that no lack of data can pass for a zero. */
export interface Standing {
  id: string;
  name: string;
  source: VehicleSource;
  readAt: number | null;
  hasAddress: boolean;
  canSwitch: boolean;
  canUpload: boolean;
  counts: Counts | null;
  noData: string | null;
}

interface View {
  providerId: string;
  isWhole: boolean;
  /** Finds only what the actor may see. */
  subjectOf: FindSubject;
  toleranceMetres: number;
  words: Words;
}

function seenOf(reading: Reading, view: View): { counts: Counts; vehicles: ShownVehicle[] } {
  const { providerId, isWhole, subjectOf, toleranceMetres, words } = view;
  const named = (sequences: number[] = []): NamedPolicy[] =>
    sequences.flatMap((each) => subjectOf(each)?.policy ?? []).map(({ policy_id, name }) => ({ id: policy_id, name }));
  const shownOf = (parked: Parked): ShownVehicle => {
    const { id, type, place, isAtStation, fault, since, ban, overstay } = parked;
    const shown: ShownVehicle = { providerId, id, type, place, isAtStation, fault, since };
    const bans = isBeyondTolerance(parked, toleranceMetres) ? named(ban?.sequences) : [];
    if (ban && bans.length > 0) shown.ban = { policies: bans, metres: ban.metres, since: ban.since };
    const limits = named(overstay?.sequences);
    if (overstay && limits.length > 0) shown.overstay = { policies: limits, since: overstay.since };
    return shown;
  };
  const vehicles = reading.vehicles.map(shownOf).filter(({ ban, overstay }) => isWhole || ban || overstay);
  const figures = reading.figures.flatMap((figure): ShownFigure[] => {
    const { policy, measure } = subjectOf(figure.key) ?? {};
    if (!policy || !measure) return [];
    const { key, value, isBreached } = figure;
    const about = { policy: { id: policy.policy_id, name: policy.name }, sentence: measure.sentence };
    return [{ key, value, isBreached, ...about, ...describeFigure(figure, measure, words) }];
  });
  const under = (sequencesOf: (parked: Parked) => number[] | undefined): number =>
    reading.vehicles.filter((parked) => sequencesOf(parked)?.some(subjectOf)).length;
  const banned = vehicles.filter(({ ban }) => ban).length;
  const counts = {
    fleet: isWhole ? vehicles.length : null,
    unplaced: isWhole ? vehicles.filter(({ place }) => !place).length : null,
    banned,
    nearEdge: under(({ ban }) => ban?.sequences) - banned,
    possiblyBanned: under(({ possibleBans }) => possibleBans),
    figures: figures.sort((one, other) => Number(other.isBreached) - Number(one.isBreached)),
    notes: isWhole ? reading.notes : [],
  };
  return { counts, vehicles };
}

/**
 * Each provider in an actor's reach whose permit has not ended, with the vehicles that the actor may see.
 * With a jurisdiction, it is what that one's own staff see, though the actor may still do all that they otherwise may.
 */
export async function readStandings(
  app: App,
  actor: Actor,
  { pollSeconds, toleranceMetres }: VehicleSettings,
  jurisdiction?: unknown,
): Promise<{ standing: Standing; vehicles: ShownVehicle[] }[]> {
  const { read } = app.db;
  const reader = narrowedTo(actor, jurisdiction);
  const providers = (await providersInSight(app, reader)).filter((provider) => !hasEnded(provider, app.now()));
  const addresses = await read.providerFeed.findMany({
    where: { sealed: { not: null } },
    select: { providerId: true },
  });
  const findSubject = await subjectFinder(app);
  const words = await currentStaffWords(app);
  const standings = [];
  for (const provider of providers) {
    const { id: providerId, name } = provider;
    const feed = await read.vehicleFeed.findUnique({ where: { providerId }, select: { ...FEED_STATE, reading: true } });
    const isWhole = seesWholeFleet(reader, provider);
    const why = whyNoData(provider, feed, pollSeconds, app.now());
    const subjectOf: FindSubject = (key) => {
      const subject = findSubject(key);
      return subject && seesRule(reader, provider, subject.policy) ? subject : undefined;
    };
    const view = { providerId, isWhole, subjectOf, toleranceMetres, words };
    const seen = why === null && feed?.reading ? seenOf(JSON.parse(feed.reading), view) : undefined;
    const standing: Standing = {
      id: providerId,
      name,
      source: (feed?.source ?? "off") as VehicleSource,
      readAt: feed?.readAt ?? null,
      hasAddress: addresses.some((address) => address.providerId === providerId),
      canSwitch: managesProvider(actor, provider),
      canUpload: seesWholeFleet(actor, provider) && can(actor, "policies:write"),
      counts: seen?.counts ?? null,
      // A problem may quote the feed.
      noData:
        why !== null && why === feed?.problem && !seesWholeFleet(actor, provider)
          ? "Their feed could not be used."
          : why,
    };
    standings.push({ standing, vehicles: seen?.vehicles ?? [] });
  }
  return standings;
}

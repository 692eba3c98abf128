import { addTo } from "@/lib/group-by";
import { boundsOfRow } from "@/lib/lifecycle/geography-columns";
import type { KnownZone } from "./holdings";
import type { Incoming } from "./prepare";
import { type KnownFeature, placesOf, sayingsOf, zonesOf } from "./sources/features";
import { folded, inSamePlace, keyIn, placeSearch } from "./sources/likeness";

/** For each feature of a file that is one of an earlier edition, that one. */
export type Pairs = Map<Incoming, KnownFeature>;

/** Something that tells features apart. Empty text tells nothing. */
interface Trait {
  ofIncoming: (item: Incoming) => string;
  ofKnown: (feature: KnownFeature) => string[];
}

type Test = (item: Incoming, feature: KnownFeature) => boolean;

/** Headings of columns that could be a key. GIS programs number `OBJECTID` and `FID` afresh at each export. */
const KEY_HEADING = /^(?!(object|f|o|ogc_f|g)_?id$).*(id|key|code|ref|number|no|nr|num)$/i;

function indexBy<Item>(items: Item[], keysOf: (item: Item) => string[]): Map<string, Item[]> {
  const index = new Map<string, Item[]>();
  for (const item of items) {
    for (const key of new Set(keysOf(item))) if (key) addTo(index, key, item);
  }
  return index;
}

const GEOMETRY: Trait = {
  ofIncoming: ({ stored }) => stored.shapeHash,
  ofKnown: (feature) => [...sayingsOf(feature), ...zonesOf(feature)].map(({ shapeHash }) => shapeHash),
};

const NAME: Trait = {
  ofIncoming: ({ name, isUnnamed }) => (isUnnamed ? "" : folded(name)),
  ofKnown: (feature) => [...sayingsOf(feature), ...zonesOf(feature)].map(({ name }) => folded(name)),
};

const storedKeysOf = (feature: KnownFeature, field: string | undefined): string[] =>
  sayingsOf(feature)
    .map(({ attributes }) => keyIn(attributes, field))
    .filter(Boolean);

/** A zone that was drawn has no columns, so the column may hold its name or, after an export, its id. */
function column(field: string | undefined): Trait {
  return {
    ofIncoming: ({ attributes }) => keyIn(attributes, field),
    ofKnown: (feature) => {
      const keys = storedKeysOf(feature, field);
      return [...(keys.length > 0 ? keys : NAME.ofKnown(feature)), ...zonesOf(feature).map(({ id }) => id)];
    },
  };
}

function both(one: Trait, other: Trait): Trait {
  return {
    ofIncoming: (item) => one.ofIncoming(item) && `${one.ofIncoming(item)}\n${other.ofIncoming(item)}`,
    ofKnown: (feature) => {
      const seconds = new Set(other.ofKnown(feature));
      return [...new Set(one.ofKnown(feature))].flatMap((first) => [...seconds].map((second) => `${first}\n${second}`));
    },
  };
}

/** Pairs features in passes. Each pass sees only those that the passes before it left over. */
class Pairing {
  readonly pairs: Pairs = new Map();
  private readonly taken = new Set<KnownFeature>();

  constructor(
    private incoming: Incoming[],
    private known: KnownFeature[],
  ) {}

  /** Those that share a trait, in their order, since which of several equals is which makes no difference. */
  equals(trait: Trait, test?: Test): this {
    return this.pass(() => {
      const index = indexBy(this.known, trait.ofKnown);
      for (const item of this.incoming) this.pairFirst(item, index.get(trait.ofIncoming(item)) ?? [], test);
    });
  }

  /** Those that share a trait with each other and with no third. */
  sole(trait: Trait, test?: Test): this {
    return this.pass(() => {
      const index = indexBy(this.known, trait.ofKnown);
      for (const [key, [item, rival]] of indexBy(this.incoming, (each) => [trait.ofIncoming(each)])) {
        const features = index.get(key) ?? [];
        if (item && !rival && features.length === 1) this.pairFirst(item, features, test);
      }
    });
  }

  near(test: Test): this {
    return this.pass(() => {
      const search = placeSearch(this.known, placesOf);
      for (const item of this.incoming) this.pairFirst(item, search(boundsOfRow(item.stored)), test);
    });
  }

  /** A column that nobody chose is a key if it looks like one, and agrees in every pair that was found without it. */
  byProvenKey(): this {
    const fields = Object.keys(this.incoming[0]?.attributes ?? {}).filter((field) => KEY_HEADING.test(field));
    const isProven = (field: string): boolean => {
      const keys = [...this.pairs].map(([{ attributes }, feature]) => {
        const key = keyIn(attributes, field);
        return storedKeysOf(feature, field).includes(key) ? key : "";
      });
      return keys.length > 1 && !keys.includes("") && new Set(keys).size === keys.length;
    };
    const field = this.known.length > 0 ? fields.find(isProven) : undefined;
    return field === undefined ? this : this.sole(column(field));
  }

  private pass(work: () => void): this {
    if (this.incoming.length === 0 || this.known.length === 0) return this;
    work();
    this.incoming = this.incoming.filter((item) => !this.pairs.has(item));
    this.known = this.known.filter((feature) => !this.taken.has(feature));
    return this;
  }

  private pairFirst(item: Incoming, features: KnownFeature[], test: Test = () => true): void {
    const feature = features.find((each) => !this.taken.has(each) && test(item, each));
    if (!feature) return;
    this.pairs.set(item, feature);
    this.taken.add(feature);
  }
}

/** Which of a source's features each of a file's is: by the key column, else by geometry, else by name or place. */
export function matchFeatures(incoming: Incoming[], known: KnownFeature[], keyField: string | undefined): Pairs {
  const key = column(keyField);
  const keysAllow: Test = (item, feature) => {
    const stored = storedKeysOf(feature, keyField);
    return stored.length === 0 || !key.ofIncoming(item) || stored.includes(key.ofIncoming(item));
  };
  const pairing = new Pairing(incoming, known);
  if (keyField) pairing.equals(both(key, GEOMETRY)).sole(key);
  // Equal geometry outweighs a key that differs, or a bay that was only renumbered would be retired and made again.
  pairing.equals(both(NAME, GEOMETRY)).equals(GEOMETRY).sole(NAME, keysAllow);
  if (!keyField) pairing.byProvenKey();
  return pairing.near(keysAllow).pairs;
}

/**
 * Which zones from elsewhere, such as those drawn by hand, an edition's other features stand for. A source's first
 * edition may find them anywhere. Later ones need the same place too, as nobody may be watching.
 */
export function claimZones(
  incoming: Incoming[],
  others: KnownFeature[],
  { keyField, isFirst }: { keyField: string | undefined; isFirst: boolean },
): Pairs {
  const identity = keyField ? column(keyField) : NAME;
  const isThere: Test = (item, feature) =>
    placesOf(feature).some((place) => inSamePlace(boundsOfRow(item.stored), place));
  const pairing = new Pairing(incoming, others).equals(both(NAME, GEOMETRY));
  pairing.equals(GEOMETRY, ({ isUnnamed = false }, { sourceId }) => isUnnamed && !sourceId);
  pairing.equals(identity, isThere).equals(NAME, isThere);
  return (isFirst ? pairing.sole(identity) : pairing).pairs;
}

/** Hands out, once each, the zones and drafts with a feature's name and shape. */
export function twinFinder(zones: KnownZone[]): (incoming: Incoming) => KnownZone | undefined {
  const index = indexBy(zones, ({ name, shapeHash }) => [shapeHash + name]);
  return ({ name, stored, type }) => {
    const twins = index.get(stored.shapeHash + name) ?? [];
    const at = twins.findIndex((zone) => !type || zone.type === type);
    return at < 0 ? undefined : twins.splice(at, 1)[0];
  };
}

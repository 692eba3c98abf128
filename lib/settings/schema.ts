import { IANAZone } from "luxon";
import { z } from "zod";
import { MODES } from "@/lib/mds/modes";
import { lineOfAtMost, nameSchema, uuidSchema } from "@/lib/mds/values";
import { isKnownLocale } from "@/lib/words/choose-language";
import { readTileAddress } from "./tile-address";

const WEB_ADDRESS = /^https?:\/\/[\w{}.-]+(:\d+)?([/?][^\s"'<>]*)?$/;
const webAddress = z.string().trim().max(2000).regex(WEB_ADDRESS, "must be an address that starts with https://");

const basemapSchema = z.object({
  name: nameSchema,
  url: webAddress.superRefine((url, context) => {
    const { problem } = readTileAddress(url);
    if (problem) context.addIssue({ code: "custom", message: problem });
  }),
  attribution: lineOfAtMost(2000),
  maxZoom: z.int("must be a whole number from 1 to 24").min(1).max(24),
});

function eachOwn<Key extends string>(key: Key) {
  return (items: Record<Key, unknown>[], context: z.RefinementCtx): void => {
    for (const [index, item] of items.entries()) {
      if (items.findIndex((other) => other[key] === item[key]) === index) continue;
      context.addIssue({ code: "custom", path: [index, key], message: "is already in this list" });
    }
  };
}

const SITE = /^https?:\/\/(\*\.)?[a-z\d-]+(\.[a-z\d-]+)*(:\d+)?$/;

/** People paste a page's address or a bare host. A browser tells sites apart by origin, so that is what is kept. */
function originOfSite(text: string): string {
  const address = text.includes("://") ? text : `https://${text}`;
  return URL.canParse(address) && !/\s/.test(address) ? new URL(address).origin.replace("%2A", "*") : text;
}

const siteSchema = z
  .string()
  .trim()
  .max(2000)
  .transform(originOfSite)
  .refine((origin) => SITE.test(origin), "must be a site such as https://www.example.gov or *.example.gov");

export const settingsSchema = z.object({
  agencyName: nameSchema,
  timeZone: z.string().max(64).refine(IANAZone.isValidZone, "must be a time zone such as America/New_York"),
  units: z.enum(["metric", "imperial"]),
  /** How dates and numbers are written, and the public pages' default language. Null means English and fixed formats. */
  locale: z.string().max(35).refine(isKnownLocale, "must be a locale such as en-US").nullable(),
  /** The origins that may frame /embed. With none, any site may. */
  embedSites: z.array(siteSchema).max(50),
  currency: z.string().regex(/^[A-Z]{3}$/, "must be a three-letter code such as USD"),
  homeView: z.object({
    center: z.tuple([z.number().min(-180).max(180), z.number().min(-85).max(85)]),
    zoom: z.number().min(0).max(22),
  }),
  basemaps: z.array(basemapSchema).max(20).superRefine(eachOwn("name")),
  geocoderUrl: webAddress.nullable(),
  /** Those whose permits have not ended. See lib/access/permits/list-setting.ts. */
  providers: z
    .array(z.object({ id: z.string().trim().pipe(uuidSchema), name: nameSchema }))
    .max(500)
    .superRefine(eachOwn("id")),
  pollSeconds: z.int("must be a whole number from 1 to 86400").min(1).max(86_400),
  /** For how long after its takeover the default 2.0 list holds a policy. Null means while its successor is listed. */
  replacedPolicyDays: z.int("must be a whole number from 1 to 3650").min(1).max(3650).nullable(),
  /** The notice that the agency's permits promise providers. */
  noticePeriod: z
    .object({ days: z.int("must be a whole number from 1 to 365").min(1).max(365), workingDays: z.boolean() })
    .nullable(),
  requireSecondPerson: z.boolean(),
  /** The services besides shared bikes and scooters that the forms offer. */
  otherModes: z.array(z.enum(MODES).exclude(["micromobility"])).max(MODES.length),
  /** Null means the first published `municipal_boundary`. */
  boundaryId: uuidSchema.nullable(),
});

export type Settings = z.infer<typeof settingsSchema>;

/** The time zone depends on the date, so `readTimeZones` reads it apart from these. Providers are records. */
export type UndatedSettings = Omit<Settings, "timeZone" | "providers">;

export const DEFAULT_SETTINGS: Omit<Settings, "providers"> = {
  agencyName: "Zonebook",
  timeZone: "UTC",
  units: "metric",
  locale: null,
  embedSites: [],
  currency: "USD",
  homeView: { center: [0, 20], zoom: 2 },
  basemaps: [
    {
      name: "OpenStreetMap",
      url: "https://tile.openstreetmap.org/{z}/{x}/{y}.png",
      attribution: "© OpenStreetMap contributors",
      maxZoom: 19,
    },
  ],
  geocoderUrl: null,
  pollSeconds: 60,
  replacedPolicyDays: 90,
  noticePeriod: null,
  requireSecondPerson: false,
  otherModes: [],
  boundaryId: null,
};

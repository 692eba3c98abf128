import Negotiator from "negotiator";
import { Refusal } from "@/lib/refusal";
import { VERSIONS, type Version } from "./versions";

const MEDIA_TYPES = [
  "application/vnd.mds+json",
  "application/vnd.mds.provider+json",
  "application/vnd.mds.policy+json",
  "application/vnd.mds.jurisdiction+json",
  "application/vnd.mds-geography+json",
];

export interface Negotiated {
  version: Version;
  contentType: string;
}

const OFFERS = new Map<string, Negotiated>(
  VERSIONS.flatMap((version) =>
    MEDIA_TYPES.map((type): [string, Negotiated] => {
      const contentType = `${type};version=${version}`;
      return [contentType, { version, contentType }];
    }),
  ),
);

export function mediaTypeOf(version: Version): string {
  return `${MEDIA_TYPES[0]};version=${version}`;
}

export function unsupportedVersion(): Refusal {
  return new Refusal(
    "not_acceptable",
    `The MDS versions served here are ${VERSIONS.join(", ")}.`,
    VERSIONS.map(mediaTypeOf),
  );
}

/** The best MDS type in an `Accept` header, or null where it names none. Refuses where none named is served. */
export function negotiate(accept: string | null | undefined): Negotiated | null {
  const ranges = (accept ?? "")
    .toLowerCase()
    .split(",")
    .filter((range) => range.trim().startsWith("application/vnd.mds"));
  if (ranges.length === 0) return null;
  // Each range is cut down to what we match on: a patch number and a charset must not make it miss.
  const wanted = ranges.flatMap((range) => {
    const version = /;\s*version\s*=\s*"?(\d+\.\d+)(\.\d+)?"?\s*(;|$)/.exec(range)?.[1];
    const quality = /;\s*q\s*=\s*([\d.]+)/.exec(range)?.[1] ?? "1";
    return version ? [`${range.split(";")[0]?.trim()};version=${version};q=${quality}`] : [];
  });
  const best = new Negotiator({ headers: { accept: wanted.join(",") } }).mediaType([...OFFERS.keys()]);
  const negotiated = OFFERS.get(best ?? "");
  if (!negotiated) throw unsupportedVersion();
  return negotiated;
}

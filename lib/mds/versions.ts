export const VERSIONS = ["0.4", "1.0", "1.1", "1.2", "2.0", "2.1"] as const;
export type Version = (typeof VERSIONS)[number];

export const CURRENT_VERSION: Version = "2.0";

/** What `version` says in a body. */
export const RELEASES: Record<Version, string> = {
  "0.4": "0.4.1",
  "1.0": "1.0.0",
  "1.1": "1.1.1",
  "1.2": "1.2.0",
  "2.0": "2.0.2",
  // 2.1 has the shape of 2.0, since all that it adds is optional.
  "2.1": "2.1.0",
};

export function isVersion(text: string): text is Version {
  return Object.hasOwn(RELEASES, text);
}

export function isBefore(version: Version, other: Version): boolean {
  return VERSIONS.indexOf(version) < VERSIONS.indexOf(other);
}

/** The opening fields of a list's envelope. */
export function listHeader(version: Version, lastUpdated: number): Record<string, string | number> {
  return { version: RELEASES[version], [isBefore(version, "2.0") ? "updated" : "last_updated"]: lastUpdated };
}

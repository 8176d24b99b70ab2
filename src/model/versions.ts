import { compareVersions, isStable } from "../support/semver.ts";

/** The file at the top of a versioned site that lists its versions. */
export const VERSIONS_FILE = "versions.json";

/** The folder whose pages lead to those of the latest version. */
export const LATEST_FOLDER = "latest";

/** The content of `versions.json`. The pages of every earlier version read it too, so a field may only be added. */
export interface VersionList {
  formatVersion: 1;
  /** The highest stable version or, while there is none, the highest. */
  latest: string;
  /** Highest first. Each is also the name of its folder. */
  versions: string[];
}

export function listVersions(all: readonly string[]): VersionList {
  // Versions that differ only after `+` have the same precedence, and the first sort gives them an order.
  const versions = [...new Set(all)].sort().sort(compareVersions).reverse();
  return { formatVersion: 1, latest: versions.find(isStable) ?? versions[0]!, versions };
}

/** The version to compare with. The users of a stable version come from the last stable one, and not from a pre-release. */
export function versionBefore(version: string, { versions }: VersionList): string | undefined {
  const lower = versions.filter((each) => compareVersions(each, version) < 0);
  return (isStable(version) ? lower.find(isStable) : undefined) ?? lower[0];
}

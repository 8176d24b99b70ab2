/**
 * What Semantic Versioning says of releases.
 * @module
 */
import SemVer from "semver/classes/semver.js";
import compare from "semver/functions/compare.js";
import valid from "semver/functions/valid.js";

/** Whether a value is a version. One that is has only signs that are safe in the name of a folder. */
export function isVersion(value: unknown): value is string {
  // The package also forgives a leading `v` and white space.
  return typeof value === "string" && /^\d\S*$/.test(value) && valid(value) !== null;
}

export function isStable(version: string): boolean {
  return new SemVer(version).prerelease.length === 0;
}

/** Orders versions by precedence, lowest first. */
export function compareVersions(a: string, b: string): number {
  return compare(a, b);
}

/** The first release that may break the users of a version. As in npm's `^`, the first number that is not 0 must rise. */
export function nextBreaking(version: string): string {
  const { major, minor, patch } = new SemVer(version);
  if (major > 0) return `${major + 1}.0.0`;
  return minor > 0 ? `0.${minor + 1}.0` : `0.0.${patch + 1}`;
}

/** A pre-release promises nothing, and may itself break only what the release that it leads to may. */
export function allowsBreaking(earlier: string, version: string): boolean {
  if (!isStable(earlier)) return compare(version, earlier) > 0;
  const { major, minor, patch } = new SemVer(version);
  return compare(`${major}.${minor}.${patch}`, nextBreaking(earlier)) >= 0;
}

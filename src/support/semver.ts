/**
 * The parts of Semantic Versioning 2.0 that releases need.
 * @module
 */
import { compare } from "./collections.ts";

const VERSION = /^(\d+)\.(\d+)\.(\d+)(?:-([\da-z-]+(?:\.[\da-z-]+)*))?(?:\+[\da-z-]+(?:\.[\da-z-]+)*)?$/i;

/** Whether a value is a version. One that is has only signs that are safe in the name of a folder. */
export function isVersion(value: unknown): value is string {
  return typeof value === "string" && VERSION.test(value);
}

function parse(version: string): { numbers: number[]; prerelease: string[] } {
  const [, major, minor, patch, prerelease] = VERSION.exec(version)!;
  return { numbers: [major, minor, patch].map(Number), prerelease: prerelease?.split(".") ?? [] };
}

export function isStable(version: string): boolean {
  return parse(version).prerelease.length === 0;
}

/** Orders versions by precedence, lowest first. */
export function compareVersions(a: string, b: string): number {
  const [left, right] = [parse(a), parse(b)];
  const differences = [
    ...left.numbers.map((number, index) => number - right.numbers[index]!),
    Number(isStable(a)) - Number(isStable(b)),
    ...left.prerelease.map((word, index) => compareIdentifiers(word, right.prerelease[index] ?? word)),
    left.prerelease.length - right.prerelease.length,
  ];
  return differences.find((difference) => difference !== 0) ?? 0;
}

function compareIdentifiers(a: string, b: string): number {
  const [isNumberA, isNumberB] = [/^\d+$/.test(a), /^\d+$/.test(b)];
  if (isNumberA && isNumberB) return Number(a) - Number(b);
  return Number(isNumberB) - Number(isNumberA) || compare(a, b);
}

/** The first release that may break the users of a version. As in npm's `^`, the first number that is not 0 must rise. */
export function nextBreaking(version: string): string {
  const [major, minor, patch] = parse(version).numbers as [number, number, number];
  if (major > 0) return `${major + 1}.0.0`;
  return minor > 0 ? `0.${minor + 1}.0` : `0.0.${patch + 1}`;
}

/** A pre-release promises nothing, and may itself break only what the release that it leads to may. */
export function allowsBreaking(earlier: string, version: string): boolean {
  if (!isStable(earlier)) return compareVersions(version, earlier) > 0;
  return compareVersions(parse(version).numbers.join("."), nextBreaking(earlier)) >= 0;
}

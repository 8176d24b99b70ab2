import type { Catalog } from "../model/catalog.ts";
import type { Change, Library, Project } from "../model/project.ts";
import type { Report } from "../support/diagnostic.ts";
import { allowsBreaking, isStable, isVersion, nextBreaking } from "../support/semver.ts";

/** Marks the changes that the maintainers have decided to let pass. An entry names a change, or `PACKAGE!NAME`. */
export function acceptChanges(
  { comparisons = [] }: Project,
  entries: readonly [name: string, reason: string][],
  report: Report,
): void {
  for (const [entry, reason] of entries) {
    const matching = comparisons.flatMap(({ library, changes }) =>
      changes.filter(
        ({ name, impact }) => impact !== "compatible" && (entry === name || entry === `${library}!${name}`),
      ),
    );
    for (const change of matching) change.accepted = reason;
    if (matching.length === 0)
      report(
        "stale-acceptance",
        `${entry} is accepted as a change, but has none that may break; remove the entry`,
      );
  }
}

/** Reports each breaking change that its library's version does not allow. */
export function checkVersions(catalog: Catalog, reportIn: (library: Library) => Report): void {
  const { libraries, comparisons = [] } = catalog.project;
  for (const { library: name, earlierVersion: earlier, changes } of comparisons) {
    const library = libraries.find((each) => each.name === name);
    if (!library || changes[0]?.target === library.id) continue;
    const { version } = library;
    const report = reportIn(library);
    if (!isVersion(version) || !isVersion(earlier)) {
      const versions = `${earlier ?? "no version"} before, and has ${version ?? "none"} now`;
      // The packages of a monorepo that are never published often have no version at all.
      if (libraries.length === 1 || version !== undefined || earlier !== undefined)
        report("breaking-change", `--check-version needs versions such as 1.2.3; ${name} had ${versions}`, {
          file: "package.json",
        });
      continue;
    }
    if (allowsBreaking(earlier, version)) continue;
    const needed = isStable(earlier) ? nextBreaking(earlier) : "a later version";
    for (const change of changes.filter(
      ({ impact, unstable, accepted }) => impact === "breaking" && !unstable && accepted === undefined,
    )) {
      const target = catalog.declaration(change.target);
      report(
        "breaking-change",
        `${describe(change)}; after ${name} ${earlier} that needs ${needed}, not ${version}`,
        target && catalog.libraryOf(target) === library ? target.place : { file: "package.json" },
      );
    }
  }
}

function describe({ name, action, from: [specifier], reasons }: Change): string {
  const why = reasons.length > 0 ? ` (${reasons.slice(0, 3).join(" ").replace(/\.$/, "")})` : "";
  return `${name} was ${action}${action === "removed" && specifier ? ` from ${specifier}` : ""}${why}`;
}

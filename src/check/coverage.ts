import type { Catalog } from "../model/catalog.ts";
import { shareOf } from "../model/coverage.ts";
import { entitiesIn, isDeclaration } from "../model/entities.ts";
import type { Coverage } from "../model/project.ts";
import type { Report } from "../support/diagnostic.ts";
import { isDocumented, needsComment } from "./missing.ts";

/** Measures each package, and reports a whole that is below `minimum` percent. */
export function measureCoverage(catalog: Catalog, minimum: number, report: Report): Coverage[] {
  const coverage = catalog.project.libraries
    .flatMap(({ packages }) => packages)
    .map((each) => {
      const declarations = entitiesIn(each).filter(isDeclaration).filter(needsComment);
      return {
        package: each.id,
        total: declarations.length,
        missing: declarations.filter((declaration) => !isDocumented(declaration)).map(({ id }) => id),
      };
    })
    .filter(({ total }) => total > 0);
  const { documented, total, percent } = shareOf(coverage);
  if (100 * documented < minimum * total)
    report("low-coverage", `${percent}% is documented, which is below the minimum of ${minimum}%`);
  return coverage;
}

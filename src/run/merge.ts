import { Catalog } from "../model/catalog.ts";
import type { Project } from "../model/project.ts";
import { compare } from "../support/collections.ts";
import { Failure, type Report } from "../support/diagnostic.ts";
import { firstFew } from "../support/words.ts";

/** Adds stored models to the project, by their files. Private packages stay out unless all are, as in a direct run. */
export function mergeStored(project: Project, models: ReadonlyMap<string, Project>, report: Report): void {
  const published = [...models].filter(([, { libraries }]) => !libraries.every((library) => library.private));
  const kept = published.length > 0 ? new Map(published) : models;
  for (const [file, stored] of kept) add(project, stored, file, kept.size === 1);
  const left = [...models].flatMap(([file, { name }]) => (kept.has(file) ? [] : name));
  if (left.length > 0) report("note", `private packages are left out: ${firstFew(left, 5)}`);
}

/** When a model is the only input, the project also takes its name and overview. */
function add(project: Project, stored: Project, file: string, isOnly: boolean): void {
  const twin = stored.libraries.find(({ id }) => project.libraries.some((library) => library.id === id));
  if (twin)
    throw new Failure("usage", `another input also holds the package ${twin.name}`, { place: { file } });
  // A comparison belongs to the run that asked for it.
  delete stored.comparisons;
  for (const declaration of new Catalog(stored).declarations) delete declaration.novelty;
  if (isOnly) {
    delete project.version;
    Object.assign(project, stored);
    delete project.coverage;
    return;
  }
  project.libraries = [...project.libraries, ...stored.libraries].sort((a, b) => compare(a.name, b.name));
  project.assets = [...project.assets, ...stored.assets.filter(({ library }) => library !== undefined)].sort(
    (a, b) => compare(a.library!, b.library!),
  );
}

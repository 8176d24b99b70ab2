import { Catalog } from "../model/catalog.ts";
import type { Project } from "../model/project.ts";
import { compare } from "../support/collections.ts";
import { Failure } from "../support/diagnostic.ts";

/** Adds a stored model to the project. When it is the only input, the project also takes its name and overview. */
export function mergeStored(project: Project, stored: Project, file: string, isOnly: boolean): void {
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

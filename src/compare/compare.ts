/**
 * Compares two releases of a project. Things are matched by how users import them, never by file or id.
 * @module
 */
import { entitiesIn, isDeclaration, modulesOf } from "../model/entities.ts";
import { isGlobal } from "../model/exports.ts";
import type { Change, Comparison, Declaration, Library, Module, Project } from "../model/project.ts";
import { statusTag } from "../model/status.ts";
import type { Proof } from "../model/typings.ts";
import { alphabetical, groupBy, type Both } from "../support/collections.ts";
import { withoutExtension } from "../support/paths.ts";
import { isOlderModel } from "./older-models.ts";
import { Proven } from "./proven.ts";
import { isPublished, Surface, type Scope } from "./surface.ts";
import { isUnstable, type Route } from "./verdicts.ts";
import { Walk } from "./walk.ts";

/** Says why two models cannot be compared, if what differs would be how they were made and not the code. */
export function obstacleToComparing(earlier: Project, project: Project): string | undefined {
  const pairs = project.libraries.flatMap((library) => {
    const old = earlier.libraries.find(({ name }) => name === library.name);
    return old ? [[old, library] as const] : [];
  });
  if (pairs.length === 0) return `it documents ${earlier.name}, and has none of this project's packages`;
  for (const [old, { selection }] of pairs) {
    const [was, is] = [old.selection?.join(" "), selection?.join(" ")];
    if (was !== undefined && is !== undefined && was !== is)
      return `it was made with ${was} and this run with ${is}; use the same for both`;
    // An older model does not say how it was made, but what it holds may.
    const held = was === undefined ? entitiesIn(old).filter(isDeclaration) : [];
    if (selection?.includes("-public") && held.some(({ modifiers }) => modifiers.includes("protected")))
      return "it has protected members, which -public leaves out; use the same visibility for both";
    if (selection?.includes("-nodeprecated") && held.some((each) => statusTag(each, "deprecated")))
      return "it has deprecated declarations, which -nodeprecated leaves out; use the same options for both";
  }
  return undefined;
}

/**
 * Notes in the project how it differs from an earlier release. With `recordsSince`, what is new gets the library's
 * version, and the rest keeps the version that it had.
 */
export function compareReleases(
  earlier: Project,
  project: Project,
  recordsSince: boolean,
  proofs: ReadonlyMap<Library, Proof>,
): void {
  const surfaces: Both<Surface> = [new Surface(earlier), new Surface(project)];
  const comparisons = project.libraries.map((library): Comparison => {
    const old = earlier.libraries.find(({ name }) => name === library.name);
    if (!old)
      return { library: library.name, changes: [{ ...whole("added", library.name), target: library.id }] };

    const proof = proofs.get(library);
    const { roots, changes } = rootsOf([old, library], surfaces, proof && new Proven(proof, [old, library]));
    const walk = new Walk(roots);
    // An edited comment then makes a declaration come or go, so nothing is proved.
    if (filterOf(library))
      for (const change of [...changes, ...walk.changes])
        if (change.impact === "breaking") change.impact = "review";
    for (const { action, target } of walk.changes) {
      const declaration = surfaces[1].catalog.declaration(target);
      // What one package of a monorepo re-exports from another is that one's to mark.
      if (!declaration || surfaces[1].catalog.libraryOf(declaration) !== library) continue;
      const isKnown = walk.predecessors.has(declaration);
      if (action === "changed") declaration.novelty = "changed";
      else if (action === "added" && !isKnown) declaration.novelty = "new";
      if (recordsSince && declaration.novelty === "new" && library.version)
        declaration.since = library.version;
    }
    if (recordsSince)
      for (const [declaration, { since }] of walk.predecessors) if (since) declaration.since = since;
    return {
      library: library.name,
      ...(old.version && { earlierVersion: old.version }),
      changes: alphabetical([...changes, ...walk.changes], ({ name }) => name.replace(/^new /, "")),
    };
  });
  // One package may be compared with the model of its whole monorepo, whose other packages are not gone.
  const gone = earlier.libraries.filter(
    ({ name }) => project.libraries.length > 1 && !project.libraries.some((library) => library.name === name),
  );
  project.comparisons = [
    ...comparisons,
    ...gone.map(({ name }) => ({ library: name, changes: [whole("removed", name)] })),
  ];
}

/** The option that left declarations out of a library for what their comments say. It follows the visibility. */
export function filterOf({ selection }: Library): string | undefined {
  return selection?.[1];
}

/** The change for a whole package or entry point. */
function whole(action: "added" | "removed", name: string): Change {
  return { action, impact: action === "added" ? "compatible" : "breaking", name, from: [], reasons: [] };
}

/** The scopes that a walk starts from, and the entry points that only one release has. */
function rootsOf(
  libraries: Both<Library>,
  surfaces: Both<Surface>,
  proven: Proven | undefined,
): { roots: [Both<Scope>, Route][]; changes: Change[] } {
  const hasOlderModel = libraries.some(isOlderModel);
  const nowhere: Route = {
    surfaces,
    hasOlderModel,
    proven,
    from: [],
    name: "",
    holders: [undefined, undefined],
    isUnstable: false,
  };
  const roots: [Both<Scope>, Route][] = [[[globalsOf(libraries[0]), globalsOf(libraries[1])], nowhere]];
  const changes: Change[] = [];
  const [before, after] = [surfaces[0].entryPoints(libraries[0]), surfaces[1].entryPoints(libraries[1])];
  if (before.size === 0 || after.size === 0)
    return { roots: [...roots, [namesOf(libraries), nowhere]], changes };

  for (const specifier of [...new Set([...before.keys(), ...after.keys()])].sort(
    (a, b) => a.length - b.length,
  )) {
    const [old, now] = [before.get(specifier), after.get(specifier)];
    if (old && now)
      roots.push([
        [surfaces[0].scopeOf(old), surfaces[1].scopeOf(now)],
        { ...nowhere, from: [specifier], holders: [old, now], isUnstable: isUnstable(old) },
      ]);
    else if (now) changes.push({ ...whole("added", specifier), target: now.id });
    else {
      // The path may still work without being an entry point, and one that exports nothing need not be in a model.
      const isCertain =
        !hasOlderModel && !libraries[1].deepImports && surfaces[0].scopeOf(old!).names.size > 0;
      changes.push({
        ...whole("removed", specifier),
        ...(!isCertain && {
          impact: "review",
          reasons: ["It is no longer an entry point, but its path may still work."],
        }),
        ...(isUnstable(old!) && { unstable: true }),
      });
    }
  }
  return { roots, changes };
}

function scopeWith(declarations: readonly Declaration[], keyOf: (each: Declaration) => string): Scope {
  const groups = [...groupBy(declarations.filter(isPublished), keyOf)];
  return {
    names: new Map(groups.map(([key, all]) => [key, all.map((entity) => ({ entity }))])),
    isComplete: true,
  };
}

function globalsOf(library: Library): Scope {
  return scopeWith(
    modulesOf(library).flatMap(({ members }) => members.filter(isGlobal)),
    ({ name }) => name,
  );
}

/** Without entry points a name stands for itself. Only one that several files export is told apart by its file. */
function namesOf(libraries: Both<Library>): Both<Scope> {
  const homes = libraries.map(
    (library) =>
      new Map(
        modulesOf(library).flatMap((module) =>
          module.members
            .filter((member) => !member.unexported && !isGlobal(member))
            .map((member): [Declaration, Module] => [member, module]),
        ),
      ),
  );
  const shared = new Set(
    homes.flatMap((each) =>
      [...groupBy(each, ([{ name }]) => name)]
        .filter(([, all]) => all.some(([, module]) => module !== all[0]![1]))
        .map(([name]) => name),
    ),
  );
  const scope = (each: Map<Declaration, Module>): Scope =>
    scopeWith([...each.keys()], (declaration) =>
      shared.has(declaration.name)
        ? `${withoutExtension(each.get(declaration)!.path)}:${declaration.name}`
        : declaration.name,
    );
  return [scope(homes[0]!), scope(homes[1]!)];
}

import { posix } from "node:path";
import type { Catalog } from "../../model/catalog.ts";
import type { Binding, CompilerFacts } from "../../model/compiler-facts.ts";
import { isDeclaration } from "../../model/entities.ts";
import type { Declaration, Entity, Module } from "../../model/project.ts";
import type { Reference, Step } from "../../model/reference.ts";
import type { Link } from "../../model/text.ts";
import { folderOf, withoutExtension } from "../../support/paths.ts";
import { follow, type DeadEnd, type LookupContext } from "./follow.ts";
import { NameIndex } from "./name-index.ts";
import { nearest } from "./nearest.ts";

/** What a reference names. `qualifiers` is how many of its first names are a package's. */
export type LookupResult =
  | { kind: "found"; entity: Entity; qualifiers: number }
  | { kind: "undocumented" }
  | { kind: "outside"; binding: Binding }
  | { kind: "tie"; entities: Entity[] }
  | { kind: "missing"; name: string; owner?: Entity };

/** One place to look: the entities to start from, and the names to follow from there. */
interface Candidate {
  starts: readonly Entity[];
  steps: readonly Step[];
  qualifiers?: number;
  /** Set when the author may not have meant this place. A miss there is not used for the "did you mean" hint. */
  isGuess?: boolean;
}

const DEEPEST_PACKAGE = 20;
/** Types and values that exist without a declaration. */
const KEYWORDS = new Set(
  "any bigint boolean false never null number object string symbol this true unknown void".split(" "),
);

/** Finds what references name, in the search order of docs/comments.md. */
export class Finder implements LookupContext {
  readonly catalog: Catalog;
  readonly facts: CompilerFacts;
  readonly names: NameIndex;
  readonly #omittedNames: Set<string>;

  constructor(catalog: Catalog, facts: CompilerFacts) {
    this.catalog = catalog;
    this.facts = facts;
    this.names = new NameIndex(catalog);
    const modules = catalog.entities.filter(({ kind }) => kind === "module");
    this.#omittedNames = new Set(modules.flatMap(({ id }) => [...(facts.omitted.get(id) ?? [])]));
  }

  /** Looks a reference up. `from` is the entity whose comment holds it, and `link` is given if it is written as a link. */
  find(reference: Reference, from: Entity | undefined, link?: Link): LookupResult {
    let deadEnd: DeadEnd | undefined;
    let tie: LookupResult | undefined;
    for (const candidate of this.#candidates(reference, from, link)) {
      if ("kind" in candidate) {
        if (!deadEnd && !tie) return candidate;
        continue;
      }
      const results = candidate.starts.map((start) => follow(this, start, candidate.steps));
      const entities = nearest(
        this.catalog,
        [...new Set(results.filter(Array.isArray).flat())],
        reference,
        from,
      );
      // Only a module of that very name can still settle a tie.
      if (entities.length === 1 && (!tie || candidate.starts[0]?.kind === "module"))
        return { kind: "found", entity: entities[0]!, qualifiers: candidate.qualifiers ?? 0 };
      if (entities.length > 1) tie ??= { kind: "tie", entities };
      else if (results.includes("undocumented")) return { kind: "undocumented" };
      else if (!candidate.isGuess)
        deadEnd ??= results.find(
          (result): result is DeadEnd => typeof result === "object" && !Array.isArray(result),
        );
    }
    return tie ?? { kind: "missing", name: reference.steps[0]?.name ?? reference.path!, ...deadEnd };
  }

  *#candidates(
    { path, steps, isFromTop }: Reference,
    from: Entity | undefined,
    link: Link | undefined,
  ): Generator<Candidate | LookupResult> {
    const { names } = this;
    const around = from ? this.catalog.lineage(from).reverse() : [];
    const module = around.find((entity) => entity.kind === "module");
    const binding = link && this.facts.bindings.get(link);
    if (path !== undefined) {
      if (binding?.targets.length) yield this.#bound(binding, steps);
      yield* this.#inFile(path, steps, module);
      if (binding && binding.targets.length === 0) yield this.#bound(binding, steps);
      return;
    }
    const [first, ...rest] = steps;
    if (!first) return;
    const isModulePath = link?.reference.startsWith("module:");
    if (isModulePath || rest.length > 0) yield* this.#byNamePath([], steps, isModulePath ? 1 : 2);
    if (isModulePath) yield { starts: names.places(first.name), steps: rest };

    if (!isFromTop) yield* candidatesWithin(around.filter(isDeclaration), first, rest);
    if (first.sign !== "") return yield { starts: module ? [module] : [], steps };

    if (binding && !binding.global) yield this.#bound(binding, steps);

    yield* this.#inProject(steps, around, binding?.global === true);
    yield* this.#lastResorts(steps, binding, link);
  }

  *#inFile(
    path: string,
    steps: readonly Step[],
    from: Module | undefined,
  ): Generator<Candidate | LookupResult> {
    yield* this.#byNamePath([path], steps, 0);
    const fromRoot = path.startsWith("../") ? posix.join(folderOf(from?.path ?? ""), path) : path;
    const startsWithExtension = /^[cm]?[jt]sx?$/.test(steps[0]?.name ?? "");
    yield {
      starts: this.names.places(withoutExtension(fromRoot)),
      steps: steps.slice(startsWithExtension ? 1 : 0),
    };
  }

  *#inProject(
    steps: readonly Step[],
    around: readonly Entity[],
    isBuiltIn: boolean,
  ): Generator<Candidate | LookupResult> {
    const { names } = this;
    const [first, ...rest] = steps as [Step, ...Step[]];
    // A global declaration that only adds to a built-in type must not capture the links to that type.
    const own = (entities: readonly Entity[]): Entity[] =>
      entities.filter(
        (entity) => !(isBuiltIn && isDeclaration(entity) && entity.modifiers.includes("global")),
      );
    const here = around.find((entity) => entity.kind === "package");
    if (here) yield { starts: own(names.inPackage(here, first.name)), steps: rest };
    if (rest.length > 0) yield* this.#qualified("", steps, around.at(-1));
    yield { starts: own(names.declarations(first.name)), steps: rest };
    if (rest.length === 0) yield* this.#qualified("", steps, around.at(-1));
    if (here?.path) yield* this.#qualified(here.path, steps, around.at(-1));

    if (!isBuiltIn) yield* this.#byNamePath([], steps, 1);
  }

  *#lastResorts(
    steps: readonly Step[],
    binding: Binding | undefined,
    link: Link | undefined,
  ): Generator<Candidate | LookupResult> {
    const { names } = this;
    const [first, ...rest] = steps as [Step, ...Step[]];
    const files = names.places(first.name);
    // A file's name alone may be any word, so it comes after the built-ins unless something follows it.
    if (rest.length > 0)
      yield {
        starts: files,
        steps: rest,
        qualifiers: files[0]?.kind === "module" ? 0 : 1,
        isGuess: binding?.global === true,
      };
    if (binding?.global) yield { kind: "outside", binding };
    if (this.#omittedNames.has(first.name)) yield { kind: "undocumented" };
    if (rest.length > 0) return;
    if (KEYWORDS.has(first.name)) yield { kind: "undocumented" };
    yield { starts: files, steps: [] };
    // As a last resort, take a member of any type, if its name is unique and does not look like an ordinary word.
    const members =
      link && !link.tentative && /[a-z][A-Z]|_/.test(first.name) ? names.members(first.name) : [];
    if (members.length === 1) yield { starts: members, steps: [] };
  }

  #bound(binding: Binding, steps: readonly Step[]): Candidate | LookupResult {
    const starts = binding.targets.flatMap((id) => this.catalog.get(id) ?? []);
    if (starts.length > 0) return { starts, steps: steps.slice(binding.depth) };
    return binding.origin || binding.url ? { kind: "outside", binding } : { kind: "undocumented" };
  }

  /** Takes the first names, at least `fewest` of them, for a name path that JSDoc's tags declare, the longest first. */
  *#byNamePath(
    prefix: readonly string[],
    steps: readonly Step[],
    fewest: number,
  ): Generator<Candidate | LookupResult> {
    const { namePaths } = this.facts;
    for (let count = namePaths.size > 0 ? steps.length : -1; count >= fewest; count--) {
      const ids = namePaths.get([...prefix, ...steps.slice(0, count).map(({ name }) => name)].join("."));
      if (ids?.length === 0) yield { kind: "undocumented" };
      for (const start of ids?.flatMap((id) => this.catalog.get(id) ?? []) ?? [])
        yield { starts: [start], steps: steps.slice(count) };
    }
  }

  /** Takes the first names for a package below `base`, the longest first. */
  *#qualified(base: string, steps: readonly Step[], library: Entity | undefined): Generator<Candidate> {
    for (let count = Math.min(steps.length, DEEPEST_PACKAGE); count > 0; count--) {
      const found = this.names.at(posix.join(base, ...steps.slice(0, count).map(({ name }) => name)));
      const starts = found.filter(
        (each) => each.kind === "package" && (!library || this.catalog.libraryOf(each) === library),
      );
      yield { starts, steps: steps.slice(count), qualifiers: count };
    }
  }
}

/** The members, parameters and type parameters of the declarations around a comment, innermost first. */
function* candidatesWithin(
  enclosing: readonly Declaration[],
  first: Step,
  rest: readonly Step[],
): Generator<Candidate | LookupResult> {
  const steps: readonly Step[] =
    first.name === "this" && rest.length > 0
      ? [{ ...rest[0]!, sign: "#" }, ...rest.slice(1)]
      : [first, ...rest];
  const isBare = steps[0]!.sign === "";
  // In a static member, a name without a sign and `this` mean the static side first.
  const isStatic = enclosing[0]?.modifiers.includes("static") && (isBare || first.name === "this");
  const meant = isStatic ? [{ selector: "static", ...steps[0]! }, ...steps.slice(1)] : steps;
  for (const [index, owner] of enclosing.entries()) {
    const locals = [
      ...owner.typeParameters,
      ...owner.signatures.flatMap((signature) => [...signature.typeParameters, ...signature.parameters]),
    ];
    yield { starts: [owner], steps: meant, isGuess: isBare || index < enclosing.length - 1 };
    if (isBare && locals.some(({ name }) => name === first.name)) yield { kind: "undocumented" };
  }
}

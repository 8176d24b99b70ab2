/**
 * Looks up a name that its author did not mark as a link. A wrong link is worse than none, so any doubt gives nothing.
 * @module
 */
import { fieldsOf, isDeclaration, isMember, typeParametersOf } from "../../model/entities.ts";
import type { Declaration, Entity } from "../../model/project.ts";
import type { Step } from "../../model/reference.ts";
import { append, cached } from "../../support/collections.ts";
import { follow, type LookupContext } from "./follow.ts";

/** Words of the language, and the built-ins that a comment may mean even if the library has a namesake. */
const TAKEN = new Set(
  (
    "async await catch class const default delete else enum export false for function if import in instanceof let new null " +
    "return super switch this throw true try typeof undefined var void while yield any bigint boolean never number object " +
    "string symbol unknown Array BigInt Boolean Date Error Function Infinity Iterable Iterator JSON Map Math NaN Number " +
    "Object Promise Proxy Reflect RegExp Set String Symbol WeakMap WeakSet Awaited Exclude Extract NonNullable Omit " +
    "Parameters Partial Pick Readonly Record Required ReturnType console document fetch require window"
  ).split(" "),
);

/** A word such as `map` or `size` may be anything, unless it is called. One such as `mergeMap` or `Cart` is a name. */
const LOOKS_LIKE_NAME = /^[$_]?[A-Z]\w|[a-z\d][A-Z]/;

export class CertainNames {
  readonly #context: LookupContext;
  readonly #answers = new Map<Entity, Map<string, Declaration | undefined>>();
  #innerNames: Set<string> | undefined;
  #imports: Map<string, Map<string, Declaration[]>> | undefined;
  readonly #imported = new Map<string, Declaration | undefined>();

  constructor(context: LookupContext) {
    this.#context = context;
  }

  /** What a dotted name means in the comment of `from`. In a monorepo's own texts, only one package may have it. */
  find(
    names: readonly string[],
    isCalled: boolean,
    from: Entity | undefined,
    place: "prose" | "example",
  ): Declaration | undefined {
    const { catalog } = this.#context;
    if (!from) {
      const found = catalog.project.libraries.flatMap(
        (library) => this.find(names, isCalled, library, place) ?? [],
      );
      return found.length === 1 ? found[0] : undefined;
    }
    const [first = "", ...rest] = names;
    const isBare = rest.length === 0;
    if ((isBare && TAKEN.has(first)) || (isBare && !isCalled && !LOOKS_LIKE_NAME.test(first)))
      return undefined;
    const lineage = catalog.lineage(from);
    const around = lineage.filter(isDeclaration);
    if (around.some((each) => localsOf(each).includes(first))) return undefined;
    const type = around.findLast((each) => !isMember(each) && each.members.some(isMember));
    const own = type && isBare ? this.#only([type], [{ sign: "", name: first }]) : undefined;
    if (own) return place === "prose" && this.#isPlainly(own) ? own : undefined;
    const home = lineage.find(({ kind }) => kind === "module") ?? lineage[0]!;
    const answers = cached(this.#answers, home, () => new Map<string, Declaration | undefined>());
    const found = cached(answers, names.join("."), () => this.#findFrom(home, first, rest));
    return found && fits(found, isCalled) && (!isBare || this.#isWithinReach(found, around[0]))
      ? found
      : undefined;
  }

  /** Whether a member's name alone means it. That of a class's property is often the name of the option that sets it too. */
  #isPlainly(member: Declaration): boolean {
    const { catalog, names } = this.#context;
    const isState = member.kind !== "method" && catalog.parent(member)!.kind === "class";
    return (
      names.declarations(member.name).length === 0 && (!isState || names.members(member.name).length <= 1)
    );
  }

  /** A comment does not mean what only an unrelated entry point exports, such as that of an older version. */
  #isWithinReach(target: Declaration, from: Declaration | undefined): boolean {
    const { catalog } = this.#context;
    const entries = (each: Declaration | undefined): string[] => each?.imports?.map((one) => one.from) ?? [];
    const theirs = entries(catalog.lineage(target).find(isDeclaration));
    const near = [catalog.libraryOf(target).name, ...entries(from)];
    return (
      theirs.length === 0 ||
      !from ||
      catalog.moduleOf(from) === catalog.moduleOf(target) ||
      theirs.some((entry) => near.includes(entry))
    );
  }

  /** What an import of one of the project's own packages gives, or a member of that. */
  imported(from: string, names: readonly string[]): Declaration | undefined {
    const [first = "", ...rest] = names;
    return cached(this.#imported, `${from} ${names.join(".")}`, () => {
      const starts = this.#importsOf(from).get(first);
      if (starts) return this.#only(starts, stepsOf(rest));
      const modules = this.#context.names
        .places(from)
        .filter((each) => each.kind === "module" && each.specifiers.includes(from));
      return this.#only(modules, stepsOf(names));
    });
  }

  #importsOf(specifier: string): ReadonlyMap<string, Declaration[]> {
    if (!this.#imports) {
      this.#imports = new Map();
      for (const each of this.#context.catalog.declarations)
        for (const { from, name } of each.imports ?? [])
          append(
            cached(this.#imports, from, () => new Map()),
            name,
            each,
          );
    }
    return this.#imports.get(specifier) ?? new Map();
  }

  #findFrom(home: Entity, first: string, rest: readonly string[]): Declaration | undefined {
    const { catalog, names } = this.#context;
    const library = catalog.libraryOf(home);
    const isOurs = (each: Entity): boolean => catalog.libraryOf(each) === library;
    // A name within a namespace is not written alone.
    const declared = names
      .declarations(first)
      .filter((each) => isOurs(each) && !isDeclaration(catalog.parent(each)));
    const modules =
      rest.length > 0 && LOOKS_LIKE_NAME.test(first)
        ? names.places(first).filter((each) => each.kind === "module" && isOurs(each))
        : [];
    // A property or a parameter of that name, anywhere, may be what is meant.
    if (!/^[$_]?[A-Z]/.test(first) && this.#isInnerName(first)) return undefined;
    // A declaration of the same module is meant, unless another module is named after its namesake.
    const isContested =
      rest.length === 0 && names.places(first).some((each) => each.kind === "module" && each !== home);
    const near = declared.filter((each) => catalog.parent(each) === home && !isContested);
    return (
      (near.length > 0 ? this.#only(near, stepsOf(rest)) : undefined) ??
      this.#only([...declared, ...modules], stepsOf(rest))
    );
  }

  #isInnerName(name: string): boolean {
    if (!this.#innerNames) {
      this.#innerNames = new Set();
      for (const each of this.#context.catalog.declarations) {
        if (isMember(each) && !each.derived) this.#innerNames.add(each.name);
        for (const field of fieldsOf(each)) this.#innerNames.add(field.name);
      }
    }
    return this.#innerNames.has(name);
  }

  /** The one declaration that some steps lead to. A type and a value that share a name and a home count as one. */
  #only(starts: readonly Entity[], steps: readonly Step[]): Declaration | undefined {
    const { catalog } = this.#context;
    const found = starts
      .map((start) => follow(this.#context, start, steps))
      .filter(Array.isArray)
      .flat()
      .filter(isDeclaration)
      // The way to a field ends at the type that shows it.
      .filter((each) =>
        !isMember(each)
          ? steps.length === 0 || !each.fields?.some(({ name }) => name === steps.at(-1)!.name)
          : each.name === steps.at(-1)?.name,
      );
    const isOne = found.every(
      (each) => catalog.parent(each) === catalog.parent(found[0]!) && each.name === found[0]!.name,
    );
    return isOne ? (found.find(({ kind }) => kind !== "namespace") ?? found[0]) : undefined;
  }
}

function stepsOf(names: readonly string[]): Step[] {
  return names.map((name) => ({ sign: ".", name }));
}

/** A type alias or an interface cannot be called. */
function fits({ kind }: Declaration, isCalled: boolean): boolean {
  return !isCalled || (kind !== "type" && kind !== "enum");
}

function localsOf(declaration: Declaration): string[] {
  return [...typeParametersOf(declaration), ...fieldsOf(declaration)].map(({ name }) => name);
}

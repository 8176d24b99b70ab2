import type { Node } from "typescript/ast";
import { hasOwnPage, isMember } from "../../model/entities.ts";
import { isGlobal } from "../../model/exports.ts";
import type { Declaration, Module } from "../../model/project.ts";
import { append, cached } from "../../support/collections.ts";
import { create } from "../members/create.ts";
import type { Reader } from "../reader/reader.ts";
import type { Container } from "../reader/registry.ts";
import type { File } from "../reader/source-files.ts";
import { declaredBy, isCallOf, valueOf } from "../syntax/nodes.ts";
import { unwrappedStatements } from "../syntax/wrappers.ts";
import type { Claim } from "./claims.ts";
import { nameInCode } from "./name-paths.ts";

/** Finds what a name path stands for: by the tags of other comments, and else by the names in the code. */
export class Owners {
  readonly #reader: Reader;
  readonly #byPath = new Map<string, Container[]>();
  readonly #byName = new Map<string, Declaration[]>();
  readonly #hidden = new Set<string>();
  readonly #declared = new Map<File, Set<string | undefined>>();
  readonly #exporting: Set<Module>;

  constructor(reader: Reader) {
    this.#reader = reader;
    const modules = [...reader.registry.modules.values()];
    this.#exporting = new Set(
      modules.filter(
        ({ members, reexports }) =>
          reexports.length > 0 || members.some((member) => member.kind !== "type" && !isGlobal(member)),
      ),
    );
    for (const { id } of modules)
      for (const name of reader.facts.omitted.get(id) ?? []) this.#hidden.add(name);
    for (const [node, declaration] of reader.registry.decisions())
      if (declaration && !isMember(declaration))
        for (const name of new Set([declaration.name, nameInCode(node) ?? ""]))
          append(this.#byName, name, declaration);
  }

  /** Notes a name of something, for later claims and for links. */
  add(path: readonly string[], container: Container): void {
    append(this.#byPath, path.join("."), container);
  }

  hide(path: readonly string[]): void {
    this.#hidden.add(path.join("."));
  }

  /** Hands the paths to the resolver. */
  publish(): void {
    const { namePaths } = this.#reader.facts;
    for (const path of this.#hidden)
      if (!this.#byPath.has(path) && !namePaths.has(path)) namePaths.set(path, []);
    for (const [path, all] of this.#byPath)
      namePaths.set(path, [...new Set([...(namePaths.get(path) ?? []), ...all.map(({ id }) => id)])]);
  }

  /** The module that gets what a file declares. A file that is no input adds to the first one. */
  moduleOf({ node }: File): Module | undefined {
    return this.#reader.registry.modules.get(node) ?? this.#reader.registry.modules.values().next().value;
  }

  /** Whether a file says through its exports what is API. Then the rest of its code is not. */
  hasExports({ node }: File): boolean {
    const module = this.#reader.registry.modules.get(node);
    return !module || this.#exporting.has(module);
  }

  /**
   * What a path names, as seen from a file. `wantsType` prefers a class to the module that it is the value of.
   * A path that `isFromCode` means something in its own file, and no namesake in another.
   */
  find(path: readonly string[], file: File, wantsType = false, isFromCode = false): Container | undefined {
    const name = path.at(-1);
    if (name === undefined) return undefined;
    const current = (all: readonly Container[] = []): Container[] =>
      all.flatMap((each) =>
        each.kind === "module" ? each : (this.#reader.registry.byId.get(each.id) ?? []),
      );
    const tagged = current(this.#byPath.get(path.join(".")));
    const isNear = (each: Container): boolean => each.kind !== "module" && each.place.file === file.name;
    const best =
      tagged.find((each) => isNear(each) && wantsType) ??
      (wantsType ? tagged.find(hasOwnPage) : undefined) ??
      tagged[0];
    if (best && (!isFromCode || path.length > 1 || isNear(best) || !this.#declares(file, name))) return best;
    const outer = this.find(path.slice(0, -1), file);
    const member = outer && memberNamed(this.#reader, outer, name)[0];
    if (member) return member;
    const named = current(this.#byName.get(name)) as Declaration[];
    const mayBeFar = path.length === 1 && !(isFromCode && this.#declares(file, name));
    return named.find(isNear) ?? (mayBeFar ? (named.find(hasOwnPage) ?? named[0]) : undefined);
  }

  /** Whether a file has a function, class or variable of that name, other than one that it imports. */
  #declares(file: File, name: string): boolean {
    const isImport = (node: Node): boolean => isCallOf(valueOf(node) ?? node, "require");
    const names = (): Set<string | undefined> =>
      new Set(
        unwrappedStatements(file.node)
          .flatMap(declaredBy)
          .filter((node) => !isImport(node))
          .map(nameInCode),
      );
    return cached(this.#declared, file, names).has(name);
  }

  /** Declares the owner that a claim names, unless that is hidden on purpose or is a local of a module. */
  declare({ owner, sign, namesOwner, file, doc }: Claim): Declaration | undefined {
    const isHidden = owner.some((_, index) => this.#hidden.has(owner.slice(0, index + 1).join(".")));
    const isLocal = this.#declares(file, owner[0]!);
    if (!namesOwner || isHidden || (isLocal && this.hasExports(file))) return undefined;
    const [outer, name] = this.nearest(owner, file);
    if (!outer) return undefined;
    const place = this.#reader.files.placeAt(file, doc.offset);
    const declaration = create(this.#reader, outer, sign === "#" ? "class" : "namespace", name, place, []);
    this.add(owner, declaration);
    return declaration;
  }

  /** The innermost thing along a path that exists, and the rest of the path as one name. */
  nearest(path: readonly string[], file: File): [Container | undefined, string] {
    for (let count = path.length - 1; count > 0; count--) {
      const outer = this.find(path.slice(0, count), file);
      if (outer) return [outer, path.slice(count).join(".")];
    }
    return [this.moduleOf(file), path.join(".")];
  }
}

/** What a container declares or exports under a name. */
export function memberNamed(reader: Reader, container: Container, name: string): Declaration[] {
  const exported = (container.reexports ?? []).filter((each) => each.name === name);
  return [
    ...container.members.filter((member) => member.name === name),
    ...exported.flatMap(({ source }) => reader.registry.byId.get(source.target ?? "") ?? []),
  ];
}

/**
 * The addresses that TypeDoc's default layout gives to the things in a project.
 * @module
 */
import { isDeclaration, isMember, modulesOf } from "../../model/entities.ts";
import type { Declaration, Entity, Guide, Library, Module } from "../../model/project.ts";
import { withoutExtension } from "../../support/paths.ts";
import type { SiteBase } from "../shared/site-base.ts";

/** A page of TypeDoc's, without the number that tells it from one whose name differs only by case. */
export interface TypeDocPage {
  stem: string;
  subject: Entity;
  /** Set if TypeDoc may as well have put it elsewhere. Such a page takes no number from another. */
  isGuess: boolean;
}

/** The folder of each kind, and any that it may be in instead: whether a constant counts as a function depends on how it is written. */
const FOLDERS: Record<string, string[]> = {
  class: ["classes"],
  interface: ["interfaces"],
  enum: ["enums"],
  namespace: ["modules"],
  type: ["types"],
  function: ["functions", "variables"],
  constant: ["variables"],
  variable: ["variables"],
};

function foldersOf(target: Module | Declaration): string[] {
  if (target.kind === "module") return ["modules"];
  // A class that is exported as a type only is an interface there.
  const mayBeType = target.kind === "class" && (target.imports?.some(({ typeOnly }) => typeOnly) ?? true);
  return [...FOLDERS[target.kind]!, ...(mayBeType ? ["interfaces"] : [])];
}

export function typeDocPages(site: SiteBase): TypeDocPage[] {
  const { libraries } = site.project;
  const pages: TypeDocPage[] = [];
  const add = (folders: readonly string[], names: readonly string[], subject: Entity): void => {
    const name = names.map(fileName).join(".");
    for (const [index, folder] of folders.entries())
      pages.push({ stem: `${folder}/${name}`, subject, isGuess: index > 0 });
  };
  const addExports = (
    container: Module | Declaration,
    path: readonly string[],
    passed: readonly Entity[],
  ): void => {
    if (passed.includes(container)) return;
    const exports = site.importable.from(container).toSorted((a, b) => a.name.localeCompare(b.name, "en"));
    for (const { name, source } of exports) {
      const target = site.catalog.get(source.target);
      if (name === "*" || !target || isMember(target) || (target.kind !== "module" && !isDeclaration(target)))
        continue;
      const isDefault =
        isDeclaration(target) && target.modifiers.includes("default") && container.members.includes(target);
      const holdsNames = target.kind === "module" || target.members.some((member) => !isMember(member));
      for (const each of isDefault ? [name, "default"] : [name]) {
        add(foldersOf(target), [...path, each], target);
        // A namespace that is merged into a class has a page of its own there.
        if (holdsNames && isDeclaration(target) && target.kind !== "namespace")
          add(["modules"], [...path, each], target);
        if (holdsNames || target.kind === "namespace")
          addExports(target, [...path, each], [...passed, container]);
      }
    }
  };
  for (const library of libraries) {
    const prefix = libraries.length > 1 ? [library.name] : [];
    if (libraries.length > 1) add(["modules"], prefix, library);
    const modules = modulesOf(library);
    for (const module of modules) {
      // A lone module is the project itself.
      for (const name of modules.length > 1 ? namesOf(module, library) : [undefined]) {
        const path = name === undefined ? prefix : [...prefix, name];
        if (name !== undefined) add(["modules"], path, module);
        addExports(module, path, []);
      }
    }
  }
  return pages;
}

/** A module is named by `@module`, else by its path or, if package.json's exports were read, by its subpath. */
function namesOf({ name, defaultName, path, specifiers }: Module, library: Library): string[] {
  if (defaultName !== undefined) return [name];
  const subpaths = specifiers.includes(name) ? [name.slice(library.name.length + 1) || "index"] : [];
  return [...new Set([withoutExtension(path).replace(/\/index$/, ""), ...subpaths])];
}

/** The anchor that a member has on its owner's page. */
export function typeDocAnchor({ name }: Declaration): string {
  return name
    .replace(/^\[Symbol\./, "")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}\s_-]/gu, "")
    .trim()
    .replace(/\s+/g, "-");
}

/** A document is named by the title in its front matter, or else by its file. */
export function typeDocDocuments({ path, title }: Guide): string[] {
  const names = new Map(
    [title, path, path.slice(path.lastIndexOf("/") + 1)].map((name) => [name.toLowerCase(), name]),
  );
  return [...names.values()].map((name) => `documents/${fileName(name)}.html`);
}

function fileName(name: string): string {
  return name.replace(/[^a-z\d()+,._\u00a0-\uffff-]/gi, "_");
}

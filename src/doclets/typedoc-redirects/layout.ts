/**
 * The addresses that TypeDoc's default layout gives to the things in a project.
 * @module
 */
import { posix } from "node:path";
import { isDeclaration, isMember, modulesOf } from "../../model/entities.ts";
import type { Declaration, Entity, Guide, Library, Module } from "../../model/project.ts";
import { lastStep, withoutExtension } from "../../support/paths.ts";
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
  const { redirectLoneModule, redirectBase, packages } = site.options;
  for (const library of libraries) {
    // A lone package or module is the project itself, unless TypeDoc was told otherwise or has documents beside it.
    const isPackage = libraries.length > 1 || (packages !== undefined && redirectLoneModule === true);
    const prefix = isPackage ? [library.name] : [];
    if (isPackage) add(["modules"], prefix, library);
    const modules = modulesOf(library);
    const hasDocuments = library.guides?.some(({ unlisted }) => !unlisted) ?? false;
    const hasModules = modules.length > 1 || (packages ? hasDocuments : (redirectLoneModule ?? hasDocuments));
    const pathOf = modulePaths(modules, redirectBase, site.options.inputs ?? []);
    for (const module of modules) {
      for (const name of hasModules ? namesOf(module, pathOf(module), library) : [undefined]) {
        const path = name === undefined ? prefix : [...prefix, name];
        if (name !== undefined) add(["modules"], path, module);
        addExports(module, path, []);
      }
      // `@document` makes a guide here, and no document of the project there.
      if (hasModules && modules.length === 1) addExports(module, prefix, []);
    }
  }
  return pages;
}

/** Gives the ways from which TypeDoc may have named a module: from the base that it was given, or from the folder of all. */
function modulePaths(
  modules: readonly Module[],
  base: string | undefined,
  inputs: readonly string[],
): (module: Module) => string[] {
  const folders = modules.map(({ path }) => path.split("/").slice(0, -1));
  const shared = folders[0]?.filter((_, at) =>
    folders.every((names) => names.slice(0, at + 1).join() === folders[0]!.slice(0, at + 1).join()),
  );
  // The model has no source root, but a module's own declarations have their file from the library's folder.
  const [root = ""] = [
    ...modules.flatMap(({ path, members, comment }) =>
      [...members, ...(comment ? [comment] : [])].flatMap(({ place: { file } }) =>
        `/${file}`.endsWith(`/${path}`) ? file.slice(0, -path.length) : [],
      ),
    ),
    ...modules.flatMap(({ path, members }) => rootAmong(inputs, path, members[0]?.place.file)),
  ];
  return ({ path }) => [
    base === undefined ? path.split("/").slice(shared?.length).join("/") : posix.relative(base, root + path),
    path,
  ];
}

/** For a module that only re-exports: the longest end of its input's folder with which the file of a member starts. */
function rootAmong(inputs: readonly string[], path: string, file = ""): string[] {
  const names =
    inputs
      .find((input) => input.endsWith(`/${path}`))
      ?.slice(0, -path.length)
      .split("/") ?? [];
  return names
    .map((_, at) => names.slice(at).join("/"))
    .filter((folder) => folder !== "" && file.startsWith(folder));
}

/** A module is named by `@module`, else by its path or, if package.json's exports were read, by its subpath. */
function namesOf(
  { name, defaultName, specifiers }: Module,
  paths: readonly string[],
  library: Library,
): string[] {
  if (defaultName !== undefined) return [name];
  const subpaths = specifiers.includes(name) ? [name.slice(library.name.length + 1) || "index"] : [];
  return [...new Set([...paths.map((path) => withoutExtension(path).replace(/\/index$/, "")), ...subpaths])];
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
  const names = new Map([title, path, lastStep(path)].map((name) => [name.toLowerCase(), name]));
  return [...names.values()].map((name) => `documents/${fileName(name)}.html`);
}

function fileName(name: string): string {
  return name.replace(/[^a-z\d()+,._\u00a0-\uffff-]/gi, "_");
}

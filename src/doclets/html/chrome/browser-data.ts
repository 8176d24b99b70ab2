/**
 * The data that the browser script reads. It is written once for the site, as scripts, because a page on `file://`
 * cannot load JSON.
 * @module
 */
import type { Catalog } from "../../../model/catalog.ts";
import { isDeclaration, reexportsOf, statusTag, typeText } from "../../../model/entities.ts";
import { firstBlock } from "../../../model/first-sentence.ts";
import type { Entity } from "../../../model/project.ts";
import { plainText } from "../../../model/rich-text.ts";
import { RESOURCE_FOLDER } from "../../../support/paths.ts";
import type { OutputFile } from "../../doclet.ts";
import { isPageSubject, urlTo } from "../../shared/addresses.ts";
import { declarationCode, signatureCode } from "../../shared/code.ts";
import { badgesOf, displayName, kindName } from "../../shared/grouping.ts";
import { oneLine } from "../../shared/prose.ts";
import { type GuideSection, sectionsOf } from "./guide-data.ts";
import { navigationOf } from "./navigation.ts";
import type { Site } from "../site.ts";
import { type SearchEntry, type SiteData, Trait } from "./site-data.ts";

const LONGEST_SUMMARY = 200;
const LONGEST_SIGNATURE = 240;

function script<Name extends keyof SiteData>(name: Name, data: SiteData[Name]): OutputFile {
  const json = JSON.stringify(data).replace(
    /[<\u2028\u2029]/g,
    (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  return { path: `${RESOURCE_FOLDER}/${name}.js`, content: `self["tsdoc-gen:${name}"] = ${json};\n` };
}

function clip(text: string, length: number): string {
  const line = oneLine(text);
  return line.length > length ? `${line.slice(0, length)}…` : line;
}

/** What search ranks a name by. A member has the traits of what holds it. */
function traitsOf(entity: Entity, catalog: Catalog): number {
  const main = catalog.libraryOf(entity).name;
  let traits = 0;
  for (const each of catalog.lineage(entity)) {
    const importedFrom = isDeclaration(each) ? each.imports?.map(({ from }) => from) : undefined;
    if (importedFrom?.includes(main)) traits |= Trait.main;
    if (statusTag(each, "deprecated")) traits |= Trait.deprecated;
    if (isDeclaration(each) && each.unexported) traits |= Trait.unexported;
  }
  return entity.kind === "module" && entity.specifiers.includes(main) ? traits | Trait.main : traits;
}

/** The module that a hit is said to be in: the main entry point if that has it too, and else its home. */
function moduleShown(entity: Entity, traits: number, catalog: Catalog): string {
  if (!isDeclaration(entity)) return "";
  const { name, specifiers } = catalog.moduleOf(entity);
  return traits & Trait.main && specifiers.includes(name) ? catalog.libraryOf(entity).name : name;
}

/** A section is found by all of its words, and each is stored once. */
function sectionEntry({ title, within, url, text }: GuideSection): SearchEntry {
  const words = new Set(
    plainText(text)
      .toLowerCase()
      .match(/[^\s,;()[\]{}"'`]+/g),
  );
  return [
    title,
    "",
    within,
    "guide",
    url,
    clip(plainText(firstBlock(text)), LONGEST_SUMMARY),
    "",
    0,
    [...words].join(" "),
  ];
}

export function* dataFiles(site: Site): Generator<OutputFile> {
  const listed = site.catalog.entities.filter((entity) =>
    entity.kind === "package"
      ? entity.path !== "" && !site.unlisted.has(entity)
      : isDeclaration(entity) || isPageSubject(entity),
  );
  const file = <Name extends keyof SiteData>(name: Name, make: () => SiteData[Name]): Iterable<OutputFile> =>
    site.keep(name, () => [script(name, make())]);
  yield* file("navigation", () => navigationOf(site));
  yield* file("search-index", () => searchEntries(site, listed));
  yield* file("signatures", () => listed.map((entity) => signatureOf(entity, site.catalog)));
}

function searchEntries(site: Site, listed: readonly Entity[]): SearchEntry[] {
  const { catalog, addresses, shelf } = site;
  const urlOf = (entity: Entity): string => urlTo("", addresses.of(entity));
  for (const id of site.guides.keys()) shelf?.note("details", id);
  const entryOf = (
    entity: Entity,
    name: string,
    kind = kindName(entity),
    summary = plainText(entity.summary),
  ): SearchEntry => {
    const parent = catalog.parent(entity);
    const traits = traitsOf(entity, catalog);
    shelf?.note("summaries", entity.id);
    return [
      name,
      isDeclaration(parent) ? catalog.qualifiedName(parent) : "",
      moduleShown(entity, traits, catalog),
      kind,
      urlOf(entity),
      clip(summary, LONGEST_SUMMARY),
      badgesOf(entity)
        .filter((badge) => badge !== "default export")
        .join(),
      traits,
    ];
  };
  const renamed = catalog.entities.flatMap(reexportsOf).flatMap(({ name, source }) => {
    const target = catalog.get(source.target);
    return isDeclaration(target) && name !== target.name && name !== "default" && name !== "*"
      ? [entryOf(target, name)]
      : [];
  });
  return [
    ...listed.map((entity) => entryOf(entity, isDeclaration(entity) ? displayName(entity) : entity.name)),
    ...new Map(renamed.map((entry) => [entry.join(), entry])).values(),
    ...site.terms.map(([term, entity]) => entryOf(entity, term.text, "term", term.description)),
    ...[...site.guides.values()].flatMap(sectionsOf).map(sectionEntry),
  ];
}

function signatureOf(entity: Entity, catalog: Catalog): string {
  if (!isDeclaration(entity)) return "";
  const [first] = entity.signatures;
  const parent = catalog.parent(entity);
  const code = first
    ? signatureCode(entity, first, isDeclaration(parent) ? parent : undefined)
    : declarationCode(entity);
  const line = clip(typeText(code), LONGEST_SIGNATURE);
  const { length } = entity.signatures;
  return length > 1 ? `${line} (1 of ${length} overloads)` : line;
}

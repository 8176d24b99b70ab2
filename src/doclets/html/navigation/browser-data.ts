/**
 * The data that the browser script reads. It is written once for the site, as scripts, because a page on `file://`
 * cannot load JSON.
 * @module
 */
import type { Catalog } from "../../../model/catalog.ts";
import { isDeclaration, isMarkupOnly, isType, reexportsOf, typeText } from "../../../model/entities.ts";
import { firstBlock, firstSentence } from "../../../model/first-sentence.ts";
import type { Entity } from "../../../model/project.ts";
import { plainText } from "../../../model/rich-text.ts";
import { isDeprecated, statusTag } from "../../../model/status.ts";
import { groupBy } from "../../../support/collections.ts";
import { LIMITS } from "../../../support/limits.ts";
import { RESOURCE_FOLDER } from "../../../support/paths.ts";
import { oneLine, shortened } from "../../../support/words.ts";
import type { OutputFile } from "../../doclet.ts";
import { isPageSubject, urlTo } from "../../shared/addresses.ts";
import { badgesOf } from "../../shared/badges.ts";
import { declarationCode, signatureCode } from "../../shared/code.ts";
import { propFieldsOf, usageOf } from "../../shared/components.ts";
import { usualOverload } from "../../shared/declaration-parts.ts";
import { displayName, kindName } from "../../shared/grouping.ts";
import { Page } from "../page.ts";
import type { Job, Site } from "../site.ts";
import { sectionsOf, type GuideSection } from "./guide-data.ts";
import { navigationOf } from "./sidebar.ts";
import {
  dataScript,
  type OverloadPreview,
  pack,
  type SearchEntry,
  type SiteData,
  Trait,
  type TypeEntry,
} from "./site-data.ts";

const LONGEST_SUMMARY = 200;
const LONGEST_SIGNATURE = 240;

function script(name: keyof SiteData, json: string): OutputFile {
  return { path: `${RESOURCE_FOLDER}/${name}.js`, content: dataScript(name, json) };
}

function toJson(data: SiteData[keyof SiteData]): string {
  return JSON.stringify(data).replace(
    /[<\u2028\u2029]/g,
    (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

function clip(text: string, length: number): string {
  return shortened(oneLine(text), length);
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

function waysTo(entity: Entity, catalog: Catalog): string[] {
  if (!isDeclaration(entity)) return [];
  const paths = (entity.imports ?? []).flatMap(({ name }) =>
    name.includes(".") ? name.slice(0, name.lastIndexOf(".")) : [],
  );
  const bases = entity.supertypes
    ? catalog.ancestors(entity).map((each) => `<${catalog.qualifiedName(each)}`)
    : [];
  return [...new Set(paths), ...bases];
}

/** What tells apart the declarations whose hits would read alike: being static, or their file. */
function distinguish(listed: readonly Entity[], catalog: Catalog): Map<Entity, string> {
  const named = groupBy(
    listed.filter(isDeclaration),
    (each) => `${each.kind} ${catalog.qualifiedName(each)}`,
  );
  const groups = [...named.values()]
    .filter(({ length }) => length > 1)
    .flatMap((all) => [
      ...groupBy(all, (each) => moduleShown(each, traitsOf(each, catalog), catalog)).values(),
    ]);
  return new Map(
    groups
      .filter(({ length }) => length > 1)
      .flatMap((group) =>
        group.map((each): [Entity, string] => [
          each,
          group.some(({ place }) => place.file !== each.place.file)
            ? `, ${each.place.file}`
            : each.modifiers.includes("static")
              ? ", static"
              : "",
        ]),
      ),
  );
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

export function dataJobs(site: Site): Job[] {
  const listed = site.catalog.entities.filter((entity) =>
    entity.kind === "package"
      ? entity.path !== "" && !site.unlisted.has(entity)
      : isDeclaration(entity) || isPageSubject(entity),
  );
  const job = (name: keyof SiteData, json: () => string): Job => [name, () => [script(name, json())]];
  return [
    job("navigation", () => toJson(navigationOf(site))),
    ["search-index", () => indexFiles(searchIndex(site, listed))],
    job("signatures", () => toJson(listed.map((entity) => signatureOf(entity, site)))),
    job("types", () => toJson(listed.flatMap((entity, index) => typeEntriesOf(entity, index, site)))),
  ];
}

function indexFiles(json: string): OutputFile[] {
  if (json.length <= LIMITS.searchIndex) return [script("search-index", json)];
  const entries = JSON.parse(json) as SearchEntry[];
  return [
    script("search-index", toJson(pack(entries))),
    script("summaries", toJson(entries.map(([, , , , , summary]) => summary))),
  ];
}

/** The index is made in parts of this many entries, so that an edit in watch mode costs one part. */
const PART = 500;

function searchIndex(site: Site, listed: readonly Entity[]): string {
  const { catalog } = site;
  const top = new Page(site, "");
  let distinctions: Map<Entity, string> | undefined;
  const alike = (): Map<Entity, string> => (distinctions ??= distinguish(listed, catalog));
  const entryOf = (
    entity: Entity,
    name: string,
    kind = kindName(entity),
    summary = plainText(entity.summary),
  ): SearchEntry => {
    const parent = catalog.parent(entity);
    const traits = traitsOf(entity, catalog);
    const entry: SearchEntry = [
      name,
      isDeclaration(parent) ? catalog.qualifiedName(parent) : "",
      moduleShown(entity, traits, catalog) + (alike().get(entity) ?? ""),
      kind,
      top.href(entity),
      clip(summary, LONGEST_SUMMARY),
      badgesOf(entity)
        .filter((badge) => badge !== "default export")
        .join(),
      traits,
    ];
    const ways = waysTo(entity, catalog);
    if (ways.length > 0) entry.push(null, ways);
    return entry;
  };
  const others = (): SearchEntry[] => {
    for (const { path } of site.guides.values()) site.cache?.dependOn(path);
    const renamed = catalog.entities.flatMap(reexportsOf).flatMap(({ name, source }) => {
      const target = catalog.get(source.target);
      return isDeclaration(target) && name !== target.name && name !== "default" && name !== "*"
        ? [entryOf(target, name)]
        : [];
    });
    return [
      ...new Map(renamed.map((entry) => [entry.join(), entry])).values(),
      ...catalog.declarations.flatMap((component) =>
        propFieldsOf(component).map(
          ({ name, comment }) =>
            entryOf(component, name, "prop", plainText(firstSentence(comment?.body ?? []))).with(
              1,
              catalog.qualifiedName(component),
            ) as SearchEntry,
        ),
      ),
      ...catalog.declarations.flatMap((each) =>
        each.component?.selector ? [entryOf(each, each.component.selector)] : [],
      ),
      ...site.terms.map(([term, entity]) => entryOf(entity, term.text, "term", term.description)),
      ...[...site.guides.values()].flatMap(sectionsOf).map(sectionEntry),
    ];
  };
  const own = (from: number) => (): SearchEntry[] =>
    listed
      .slice(from, from + PART)
      .map((entity) => entryOf(entity, isDeclaration(entity) ? displayName(entity) : entity.name));

  const makers = [
    ...Array.from({ length: Math.ceil(listed.length / PART) }, (_, index) => own(index * PART)),
    others,
  ];
  const parts = makers.map((make, index) => {
    const [part] = site.keep(`search-index ${index}`, () => [
      { path: "", content: toJson(make()).slice(1, -1) },
    ]);
    return part!.content.toString();
  });
  return `[${parts.filter(Boolean).join()}]`;
}

function signatureOf(entity: Entity, { catalog, addresses, t }: Site): SiteData["signatures"][number] {
  if (!isDeclaration(entity)) return "";
  if (isMarkupOnly(entity)) return clip(usageOf(entity), LONGEST_SIGNATURE);
  const parent = catalog.parent(entity);
  const { signatures } = entity;
  const lines = signatures.map((each) =>
    clip(
      typeText(signatureCode(entity, each, isDeclaration(parent) ? parent : undefined)),
      LONGEST_SIGNATURE,
    ),
  );
  if (lines.length < 2) return lines[0] ?? clip(typeText(declarationCode(entity)), LONGEST_SIGNATURE);
  const previews = signatures.map(({ comment }, index): OverloadPreview => {
    const summary = plainText(firstSentence(comment?.body ?? []));
    return [
      urlTo("", addresses.of(entity), index),
      t("{0} ({1} of {2} overloads)", lines[index]!, index + 1, lines.length),
      summary === plainText(entity.summary) ? "" : clip(summary, LONGEST_SUMMARY),
      isDeprecated({ comment }) ? 1 : 0,
    ];
  });
  return [...previews.splice(usualOverload(entity), 1), ...previews];
}

const LONGEST_TYPE = 120;

/** A method also takes the value that it is called on, and a constructor gives its class. */
function typeEntriesOf(entity: Entity, index: number, { catalog, addresses }: Site): TypeEntry[] {
  if (!isDeclaration(entity) || entity.kind === "index" || entity.kind === "type") return [];
  const parent = catalog.parent(entity)!;
  const receiver =
    entity.kind === "method" && isType(parent) && !entity.modifiers.includes("static") ? [parent.name] : [];
  return entity.signatures.map(({ parameters, returns = [] }, overload): TypeEntry => {
    const takes = [...receiver, ...parameters.map(({ type }) => clip(typeText(type), LONGEST_TYPE))].join(
      ", ",
    );
    const gives =
      typeText(returns) === "this" || (entity.kind === "constructor" && returns.length === 0)
        ? parent.name
        : clip(typeText(returns), LONGEST_TYPE);
    return entity.signatures.length > 1
      ? [index, takes, gives, urlTo("", addresses.of(entity), overload)]
      : [index, takes, gives];
  });
}

import type { Catalog } from "../model/catalog.ts";
import {
  canBeSupertype,
  childrenOf,
  commentsOf,
  isDeclaration,
  isMember,
  isType,
  mainComments,
  mentionsOf,
  projectComments,
} from "../model/entities.ts";
import type { Entity, Library } from "../model/project.ts";
import { bracketsAround, parseReference, type Reference } from "../model/reference.ts";
import { linksOf } from "../model/rich-text.ts";
import type { Link, Pointer } from "../model/text.ts";
import { cached } from "../support/collections.ts";
import type { Report } from "../support/diagnostic.ts";
import { closest, didYouMean } from "../support/spelling.ts";
import type { External } from "./external.ts";
import type { Finder, LookupResult } from "./lookup/finder.ts";
import { pickOverload } from "./lookup/pick-overload.ts";

/** Searches the project for the names in JSDoc types that their files do not import. */
export function resolveUnboundTypes(finder: Finder): void {
  const { catalog, facts } = finder;
  const known = new Map<string, LookupResult | undefined>();
  for (const declaration of facts.unbound.size > 0 ? catalog.declarations : []) {
    const module = catalog.moduleOf(declaration);
    for (const mention of mentionsOf(declaration).filter((each) => facts.unbound.has(each))) {
      const result = cached(known, `${module.id} ${mention.text}`, () => {
        const reference = parseReference(mention.text);
        return reference && finder.find(reference, module);
      });
      const found = result?.kind === "found" ? result.entity : undefined;
      // Only a class of the project is likelier to be meant than a built-in of its name.
      if (!isDeclaration(found) || !(isType(found) || canBeSupertype(found))) continue;
      if (mention.url && found.kind !== "class") continue;
      mention.target = found.id;
      delete mention.url;
    }
  }
}

/** Points each link at what it names, and reports those that name nothing. */
export function resolveLinks(
  finder: Finder,
  external: External,
  reportIn: (library: Library | undefined) => Report,
): void {
  const { catalog, facts } = finder;
  const done = new Set<Link>();
  /** Text that is shown in several places is parsed for each, and its links must mean the same in all of them. */
  const byPlace = new Map<string, Link>();
  const hintFor = hinter(finder);

  const resolveLink = (link: Link, from: Entity | undefined): void => {
    const report = facts.unreported.has(link) ? () => {} : reportIn(from && catalog.libraryOf(from));
    if (link.reference === "") {
      if (link.style === "value" && from) showValue(link, from, report);
      return;
    }
    const reference = parseReference(link.reference);
    if (!reference)
      return link.tentative
        ? undefined
        : report("unresolved-link", `cannot read ${link.reference} as a reference`, link.place);

    const result = finder.find(reference, from, link);
    if (result.kind === "found") return point(link, reference, result, catalog, report);
    // `[[Set]]` is likelier the language's own notation than a link to a built-in.
    if (bracketsAround(link.reference)) return;
    const outside = pointerOutside(result, reference, external);
    if (outside) {
      Object.assign(link, outside, reference.steps.length > 0 && { text: spell(reference, 0) });
      delete link.tentative;
    } else if (result.kind === "missing" && !link.tentative) {
      report(
        "unresolved-link",
        `cannot find ${link.reference}${didYouMean(hintFor(result, from))}`,
        link.place,
      );
    } else if (result.kind === "tie" && !link.tentative) {
      const places = result.entities
        .slice(0, 4)
        .map((entity) => (isDeclaration(entity) ? entity.place.file : entity.name));
      report(
        "ambiguous-link",
        `${link.reference} could be in ${places.join(" or ")}; import it, or name its module`,
        link.place,
      );
    }
  };

  const resolveAll = (links: readonly Link[], from: Entity | undefined, withBorrowed = false): void => {
    for (const node of links) {
      if (node.target !== undefined || done.has(node)) continue;
      if (!withBorrowed && facts.unreported.has(node)) continue;
      done.add(node);
      const { file, line, column } = node.place;
      const key = `${from && catalog.libraryOf(from).id} ${file} ${line} ${column} ${node.reference}`;
      const twin = node.reference === "" ? undefined : byPlace.get(key);
      if (twin) {
        delete node.tentative;
        Object.assign(node, { ...twin, ...(node.label && { label: node.label }) });
      } else if (node.origin) Object.assign(node, external.locate(node.origin));
      else if (node.url === undefined) resolveLink(node, from);
      if (!twin) byPlace.set(key, node);
    }
  };
  // A link is looked up from the declaration that it is written on, so the copies in fields and derived members wait.
  const links = new Map(catalog.entities.map((entity) => [entity, linksOf(commentsOf(entity))]));
  const written = [...links].filter(
    ([entity, own]) => own.length > 0 && !(isDeclaration(entity) && entity.derived),
  );
  for (const [entity] of written) resolveAll(linksOf(mainComments(entity)), entity);
  for (const [entity, own] of written) resolveAll(own, entity);
  for (const [entity, own] of links) {
    resolveAll(own, entity, true);
    for (const heir of facts.inheritable.size > 0 ? [entity.id, ...own] : [])
      if (facts.inheritable.has(heir)) resolveAll(linksOf([facts.inheritable.get(heir)!]), entity, true);
  }
  resolveAll(linksOf(projectComments(catalog.project)), undefined, true);
}

/** Points at a name that exists but is not documented here. An empty pointer means no link and no warning. */
function pointerOutside(
  result: LookupResult,
  { path, steps }: Reference,
  external: External,
): Pointer | undefined {
  if (result.kind === "undocumented") return {};
  if (result.kind === "outside") {
    const { origin, url } = result.binding;
    return { ...(url && { url }), ...(origin && { origin, ...external.locate(origin) }) };
  }
  if (result.kind !== "missing") return undefined;
  const names = steps.map(({ name }) => name);
  if (path !== undefined) return external.locate({ from: path, name: names.join(".") });
  const [from = "", ...rest] = names;
  return (
    external.search(names.join(".")) ??
    (rest.length > 0 ? external.locate({ from, name: rest.join(".") }) : undefined)
  );
}

/** Finding a hint compares every name of the project, so only this many broken links get one. */
const MOST_HINTS = 300;

function hinter({
  catalog,
  names,
}: Finder): (missing: { name: string; owner?: Entity }, from: Entity | undefined) => string | undefined {
  const hints = new Map<string, string | undefined>();
  const namesIn = (entity: Entity): string[] =>
    [entity, ...(isDeclaration(entity) ? catalog.ancestors(entity) : [])]
      .flatMap(childrenOf)
      .map(({ name }) => name);
  return ({ name, owner }, from) => {
    if (hints.size >= MOST_HINTS) return undefined;
    return cached(hints, `${(owner ?? from)?.id} ${name}`, () => {
      if (owner) return closest(name, namesIn(owner));
      const enclosing = from ? catalog.lineage(from).filter(isDeclaration) : [];
      return closest(name, enclosing.flatMap(namesIn)) ?? closest(name, names.allNames());
    });
  };
}

/** A reference as code would spell it, without its first names. */
function spell({ steps, parameters }: Reference, from: number): string {
  const joined = steps
    .slice(from)
    .map(({ sign, name }) => (name.startsWith("[") ? name : (sign === "~" ? sign : ".") + name));
  return joined.join("").replace(/^[.~]/, "") + (parameters === undefined ? "" : `(${parameters})`);
}

function point(
  link: Link,
  reference: Reference,
  result: LookupResult & { kind: "found" },
  catalog: Catalog,
  report: Report,
): void {
  const { parameters, steps } = reference;
  const { entity, qualifiers } = result;
  const target = (entity.kind === "class" && parameters && catalog.named(entity, "constructor")[0]) || entity;
  const signatures = isDeclaration(target) ? target.signatures : [];
  const selector = steps.at(-1)?.selector;
  const labelled = signatures.findIndex(({ comment }) =>
    comment?.tags.some(({ name, subject }) => name === "label" && subject?.[0] === selector),
  );
  const numbered = labelled >= 0 ? labelled : Number(selector) - 1;
  const picked = parameters === undefined ? undefined : pickOverload(signatures, parameters);
  const overload = signatures[numbered] ? numbered : picked;
  // An empty list is just the usual way to write a function's name, and dots stand for any arguments.
  if (parameters && signatures.length > 0 && overload === undefined && !/\.\.\.|…/.test(parameters)) {
    return report(
      "unresolved-link",
      `cannot find ${link.reference}: no overload of ${target.name} takes that many arguments`,
      link.place,
    );
  }

  link.target = target.id;
  delete link.tentative;
  if (overload !== undefined && signatures.length > 1) link.overload = overload;
  if (link.style === "value") return showValue(link, target, report);
  const { name: written = link.reference, label } = bracketsAround(link.reference) ?? {};
  if (label) link.label = [label];
  link.text = textOf(reference, target, qualifiers, catalog) ?? written.replace(/^module:|!$/g, "");
}

/** What a link without a label reads as, unless that is the reference as it was written. */
function textOf(
  reference: Reference,
  target: Entity,
  qualifiers: number,
  catalog: Catalog,
): string | undefined {
  const { parameters, steps } = reference;
  const list = parameters === undefined ? "" : `(${parameters})`;
  if (target.kind === "constructor") return catalog.parent(target)!.name + (list || "()");
  if (isMember(target)) {
    // A link to a field leads to the member that shows it, and still names the field.
    const inner = steps.slice(steps.findLastIndex(({ name }) => name === target.name) + 1 || steps.length);
    return [memberName(target, catalog), ...inner.map(({ name }) => name)].join(".") + list;
  }
  if (!isDeclaration(target) || steps.length <= qualifiers) return undefined;
  return spell(reference, qualifiers).replace(/^default\b/, () => target.name);
}

/** `Class.member`, without the namespaces around the class. */
function memberName(entity: Entity, catalog: Catalog): string {
  if (!isMember(entity)) return entity.name;
  return `${memberName(catalog.parent(entity)!, catalog)}${/^[[(]/.test(entity.name) ? "" : "."}${entity.name}`;
}

function showValue(link: Link, entity: Entity, report: Report): void {
  const value = isDeclaration(entity) ? entity.value : undefined;
  link.text = value ?? entity.name;
  if (value === undefined)
    report("unresolved-link", `{@value}: ${entity.name} has no literal value`, link.place);
}

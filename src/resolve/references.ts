import type { Catalog } from "../model/catalog.ts";
import { cached } from "../model/collections.ts";
import type { Report } from "../model/diagnostic.ts";
import type { Entity, Library } from "../model/project.ts";
import { parseReference, type Reference } from "../model/reference.ts";
import type { Scopes } from "../model/scopes.ts";
import { closest, didYouMean } from "../model/spelling.ts";
import type { Comment, Link } from "../model/text.ts";
import {
  childrenOf,
  commentsOf,
  isDeclaration,
  isMember,
  isType,
  mainComments,
  mentionsOf,
  nodesOf,
} from "../model/walk.ts";
import type { External } from "./external.ts";
import type { Finder, Finding } from "./finder.ts";
import { pickOverload } from "./overloads.ts";

/** Searches the project for the names in JSDoc types that their files do not import. */
export function resolveUnboundTypes(catalog: Catalog, finder: Finder, { unbound }: Scopes): void {
  if (unbound.size === 0) return;
  const known = new Map<string, Finding | undefined>();
  for (const declaration of catalog.declarations) {
    const module = catalog.moduleOf(declaration);
    for (const mention of mentionsOf(declaration).filter((each) => unbound.has(each))) {
      const finding = cached(known, `${module.id} ${mention.text}`, () => {
        const reference = parseReference(mention.text);
        return reference && finder.find(reference, module);
      });
      if (finding?.kind !== "found" || !isType(finding.entity)) continue;
      mention.target = finding.entity.id;
      delete mention.url;
    }
  }
}

/** Hints cost a look at every name of the project, so a flood of broken links gets them only for its start. */
const MOST_HINTS = 300;

/** Points each link at what it names, and reports those that name nothing. */
export function resolveLinks(
  catalog: Catalog,
  finder: Finder,
  external: External,
  reportIn: (library: Library | undefined) => Report,
): void {
  const done = new Set<Link>();
  const hints = new Map<string, string | undefined>();

  const hintFor = (
    { owner, name }: Finding & { kind: "missing" },
    from: Entity | undefined,
  ): string | undefined => {
    const membersOf = (entity: Entity): string[] =>
      (isDeclaration(entity) ? [entity, ...catalog.ancestors(entity)] : [entity])
        .flatMap(childrenOf)
        .map((child) => child.name);
    if (owner) return closest(name, membersOf(isMember(owner) ? catalog.parent(owner)! : owner));
    const near = from && closest(name, catalog.lineage(from).filter(isDeclaration).flatMap(membersOf));
    return (
      near ??
      (hints.size < MOST_HINTS || hints.has(name)
        ? cached(hints, name, () => closest(name, finder.byName.keys()))
        : undefined)
    );
  };

  const resolveLink = (link: Link, from: Entity | undefined): void => {
    const report = reportIn(from && catalog.libraryOf(from));
    if (link.reference === "")
      return link.style === "value" && from ? showValue(link, from, report) : undefined;
    const reference = parseReference(link.reference);
    const finding: Finding = reference
      ? finder.find(reference, from, link)
      : { kind: "missing", name: link.reference };
    if (reference)
      link.text =
        reference.steps.length > 0 && finding.kind !== "missing" ? spell(reference, 0) : link.reference;

    if (finding.kind === "found") return point(link, reference!, finding, catalog, report);
    if (finding.kind === "undocumented") {
      delete link.tentative;
      return;
    }
    if (finding.kind === "outside") {
      const { origin, url } = finding.binding;
      delete link.tentative;
      return void Object.assign(link, url && { url }, origin && { origin, ...external.locate(origin) });
    }
    const names = reference?.steps.map(({ name }) => name) ?? [];
    const elsewhere =
      reference &&
      finding.kind === "missing" &&
      (reference.path === undefined
        ? (external.search(names.join(".")) ??
          (names.length > 1
            ? external.locate({ from: names[0]!, name: names.slice(1).join(".") })
            : undefined))
        : external.locate({ from: reference.path, name: names.join(".") }));
    if (elsewhere) return void Object.assign(link, elsewhere, { text: spell(reference, 0) });
    if (link.tentative) return void (link.text = link.reference);
    if (finding.kind === "missing")
      return report(
        "unresolved-link",
        `cannot find ${link.reference}${didYouMean(hintFor(finding, from))}`,
        link.place,
      );
    const places = finding.entities
      .slice(0, 4)
      .map((entity) => (isDeclaration(entity) ? entity.place.file : entity.name));
    report(
      "ambiguous-link",
      `${link.reference} could be in ${places.join(" or ")}; import it, or name its module`,
      link.place,
    );
  };

  const resolveAll = (comments: readonly Comment[], from: Entity | undefined): void => {
    for (const node of comments.flatMap(nodesOf)) {
      if (node.kind !== "link" || done.has(node)) continue;
      done.add(node);
      if (node.origin && node.target === undefined) Object.assign(node, external.locate(node.origin));
      else if (node.target === undefined && node.url === undefined) resolveLink(node, from);
    }
  };
  // A field may share its comment with a member, where the links are to be understood.
  for (const entity of catalog.entities) resolveAll(mainComments(entity), entity);
  for (const entity of catalog.entities) resolveAll(commentsOf(entity), entity);
  if (catalog.project.comment) resolveAll([catalog.project.comment], undefined);
}

/** A reference as code would spell it, without its first names. */
function spell({ steps, parameters }: Reference, from: number): string {
  const names = steps
    .slice(from)
    .map(
      ({ sign, name }, index) => (index === 0 || name.startsWith("[") ? "" : sign === "~" ? "~" : ".") + name,
    );
  return names.join("") + (parameters === undefined ? "" : `(${parameters})`);
}

function point(
  link: Link,
  reference: Reference,
  { entity, qualifiers }: Finding & { kind: "found" },
  catalog: Catalog,
  report: Report,
): void {
  const { parameters, steps } = reference;
  const callable =
    isDeclaration(entity) && entity.kind === "class" && parameters
      ? (catalog.named(entity, "constructor")[0] ?? entity)
      : entity;
  const signatures = isDeclaration(callable) ? callable.signatures : [];
  const numbered = Number(steps.at(-1)?.selector) - 1;
  const overload = signatures[numbered]
    ? numbered
    : parameters === undefined
      ? undefined
      : pickOverload(signatures, parameters);
  // An empty list is just the usual way to write a function's name.
  if (parameters && signatures.length > 0 && overload === undefined && !parameters.includes("...")) {
    return report(
      "unresolved-link",
      `cannot find ${link.reference}: no overload of ${callable.name} takes that many arguments`,
      link.place,
    );
  }

  link.target = callable.id;
  delete link.tentative;
  if (overload !== undefined && signatures.length > 1) link.overload = overload;
  const owner = catalog.parent(callable);
  const list = parameters === undefined ? "" : `(${parameters})`;
  if (callable.kind === "constructor") link.text = owner!.name + (list || "()");
  else if (isMember(callable))
    link.text = `${owner!.name}${/^[[(]/.test(callable.name) ? "" : "."}${callable.name}${list}`;
  else
    link.text =
      isDeclaration(callable) && steps.length > qualifiers
        ? spell(reference, qualifiers)
        : link.reference.replace(/^module:|!$/g, "");
  if (link.style === "value") showValue(link, callable, report);
}

function showValue(link: Link, entity: Entity, report: Report): void {
  if (isDeclaration(entity) && entity.value !== undefined) link.text = entity.value;
  else {
    link.text ||= entity.name;
    report("unresolved-link", `{@value}: ${entity.name} has no literal value`, link.place);
  }
}

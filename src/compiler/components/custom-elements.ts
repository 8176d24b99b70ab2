/**
 * Custom elements: their tag names, and the attributes that Lit makes of their properties.
 * @module
 */
import * as ts from "typescript/ast";
import { SyntaxKind, type Node } from "typescript/ast";
import type { Declaration } from "../../model/project.ts";
import type { Framework, Reader } from "../reader/reader.ts";
import {
  hasModifier,
  nameText,
  partsOf,
  statementsIn,
  toArray,
  valueOf,
  withoutCasts,
} from "../syntax/nodes.ts";
import { camelCase } from "./markup.ts";
import {
  addParts,
  decoratorOf,
  dropDeclaration,
  entriesOf,
  entryValue,
  isTrue,
  partAt,
  shownMembersOf,
  stringIn,
} from "./parts.ts";

export default {
  complete(reader, owner, node) {
    if (!ts.isClassDeclaration(node)) return;
    const selector =
      stringIn(decoratorOf(node, "customElement")?.arguments[0]) ??
      reader.cache(tagNames).get(node.name?.text ?? "");
    if (selector !== undefined && node.heritageClauses)
      owner.component = { framework: "custom-element", selector };

    // A base without a tag declares properties in the same way.
    readProperties(reader, owner, node);
    readObserved(reader, owner, node);
  },
} satisfies Framework;

function readProperties(reader: Reader, owner: Declaration, node: ts.ClassDeclaration): void {
  const listed = entriesOf(staticValue(node, "properties"));
  const members = shownMembersOf(reader, node).filter(([{ modifiers }]) => !modifiers.includes("static"));
  for (const [member, each] of members) {
    const decorator = decoratorOf(each, "property");
    const entry = listed.get(member.name);
    const options = decorator?.arguments[0] ?? (entry && valueOf(entry));
    if (decoratorOf(each, "state") || isTrue(entryValue(options, "state")))
      dropDeclaration(reader, member, each);
    else if (decorator || entry) makeProp(member, options);
    listed.delete(member.name);
  }
  for (const [name, entry] of listed) {
    if (isTrue(entryValue(valueOf(entry), "state")) || reader.facts.hiddenMembers.get(owner.id)?.has(name))
      continue;
    const known = owner.members.find((each) => each.name === name);
    const type = entryValue(valueOf(entry), "type")
      ?.getText()
      .replace(/^(?:String|Number|Boolean)$/, (word) => word.toLowerCase());
    const [part] = partAt(reader, entry, name, type ? [type] : []);
    if (part && !known) addParts(reader, owner, "prop", [{ ...part, optional: true }]);
    if (part?.comment && known) known.comment ??= part.comment;
    if (part) makeProp(known ?? owner.members.at(-1)!, valueOf(entry));
  }
}

function readObserved(reader: Reader, owner: Declaration, node: ts.ClassDeclaration): void {
  const observed = staticValue(node, "observedAttributes");
  const attributes =
    observed && ts.isArrayLiteralExpression(observed)
      ? toArray<Node>(observed.elements).filter(stringIn)
      : [];
  for (const attribute of attributes.map((each) => stringIn(each)!)) {
    const member = owner.members.find(({ name, kind }) => name === camelCase(attribute) && kind !== "method");
    if (!member) addParts(reader, owner, "prop", [{ name: attribute, type: ["string"], optional: true }]);
    Object.assign(member ?? owner.members.at(-1)!, { role: "prop", attribute });
  }
}

function makeProp(member: Declaration, options: Node | undefined): void {
  const given = entryValue(options, "attribute");
  member.role = "prop";
  if (given?.kind !== SyntaxKind.FalseKeyword)
    member.attribute = stringIn(given) ?? member.name.toLowerCase();
  if (isTrue(entryValue(options, "reflect"))) member.reflects = true;
}

/** The value of a static property, or what a static getter returns. */
function staticValue(node: ts.ClassDeclaration, name: string): Node | undefined {
  const member = toArray<Node>(node.members).find(
    (each) =>
      hasModifier(each, SyntaxKind.StaticKeyword) &&
      partsOf(each).name &&
      nameText(partsOf(each).name!) === name,
  );
  return (
    member &&
    withoutCasts(valueOf(member) ?? statementsIn(partsOf(member).body).find(ts.isReturnStatement)?.expression)
  );
}

const TAG = String.raw`["'\x60](?<tag>[a-z][^\s"'\x60]*-[^\s"'\x60]*)["'\x60]`;
const REGISTRATIONS = [
  String.raw`\.define\(\s*${TAG}\s*,\s*(?<name>[\w$]+)`,
  String.raw`(?<name>[A-Z][\w$]*)\.define\(\s*${TAG}\s*\)`,
];

/** The tag of each class by its name. An element is often registered in another file than its class's. */
function tagNames({ loaded }: Reader): Map<string, string> {
  const texts = loaded.frameworks
    .get("custom-element")!
    .flatMap(
      (file) => loaded.program.getSourceFile(file)?.text.replace(/\/\*[^]*?\*\/|^\s*\/\/.*/gm, "") ?? [],
    );
  const found = texts.flatMap((text) => [
    ...REGISTRATIONS.flatMap((pattern) => [...text.matchAll(new RegExp(pattern, "g"))]),
    ...[...text.matchAll(/interface HTMLElementTagNameMap\s*\{([^}]*)/g)].flatMap(([, body]) => [
      ...body!.matchAll(new RegExp(String.raw`${TAG}\s*:\s*(?<name>[\w$]+)`, "g")),
    ]),
  ]);
  return new Map(found.map(({ groups }) => [groups!.name!, groups!.tag!]));
}

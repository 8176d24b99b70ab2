/**
 * Angular's components and directives: their selectors, inputs and outputs.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Declaration } from "../../model/project.ts";
import { oneLine } from "../../support/words.ts";
import type { Framework } from "../reader/reader.ts";
import { nameText, partsOf, toArray, valueOf } from "../syntax/nodes.ts";
import {
  bare,
  calleeOf,
  decoratorOf,
  entryValue,
  isTrue,
  shownMembersOf,
  stringIn,
  type Role,
} from "./parts.ts";

export default {
  complete(reader, owner, node) {
    if (!ts.isClassDeclaration(node)) return;
    const members = shownMembersOf(reader, node);
    const decorator = decoratorOf(node, "Component", "Directive");
    const { selector, bindings } = decorator ? fromMetadata(decorator.arguments[0]) : fromBuild(node);
    if (selector !== undefined) owner.component = { framework: "angular", selector: oneLine(selector) };
    for (const [member, each] of members) {
      const binding = bindings.get(member.name) ?? (decorator && bindingOf(each));
      if (binding) bind(member, binding);
    }
  },
} satisfies Framework;

interface Binding {
  role: Role;
  alias?: string | undefined;
  isRequired?: boolean;
  isModel?: boolean;
}

interface Metadata {
  selector: string | undefined;
  bindings: Map<string, Binding>;
}

function bind(member: Declaration, { role, alias = member.name, isRequired, isModel }: Binding): void {
  member.role = role;
  if (alias !== member.name) member.attribute = alias;
  if (isRequired) member.required = true;
  if (isModel) member.reflects = true;
}

/** A member says what it is with a decorator, or with the function that makes its value. */
function bindingOf(member: Node): Binding | undefined {
  const value = valueOf(member);
  const call =
    decoratorOf(member, "Input", "Output") ?? (value && ts.isCallExpression(value) ? value : undefined);
  const [, kind, required] =
    /^(input|model|output)(?:FromObservable|(\.required))?$/i.exec(calleeOf(call) ?? "") ?? [];
  if (!call || !kind) return undefined;
  // The first argument of a signal is its value.
  const options = call.arguments[call === value && !required && calleeOf(call) !== "output" ? 1 : 0];
  return {
    role: /output/i.test(kind) ? "event" : "prop",
    alias: stringIn(options) ?? stringIn(entryValue(options, "alias")),
    isRequired: required !== undefined || isTrue(entryValue(options, "required")),
    isModel: kind === "model",
  };
}

function fromMetadata(options: Node | undefined): Metadata {
  const bindings = new Map<string, Binding>();
  for (const [key, role] of [
    ["inputs", "prop"],
    ["outputs", "event"],
  ] as const) {
    const list = entryValue(options, key);
    for (const each of list && ts.isArrayLiteralExpression(list) ? toArray<Node>(list.elements) : []) {
      const [name, alias = stringIn(entryValue(each, "alias"))] =
        (stringIn(each) ?? stringIn(entryValue(each, "name")))?.split(/\s*:\s*/) ?? [];
      if (name) bindings.set(name, { role, alias, isRequired: isTrue(entryValue(each, "required")) });
    }
  }
  return { selector: stringIn(entryValue(options, "selector")), bindings };
}

/** The compiler leaves the same facts in the type arguments of a static member. */
function fromBuild(node: ts.ClassDeclaration): Metadata {
  const named = (parent: Node | undefined): [string, Node | undefined][] =>
    toArray(parent && partsOf(parent).members).flatMap((each) =>
      partsOf(each).name
        ? [[bare(nameText(partsOf(each).name!)), partsOf(each).type] as [string, Node | undefined]]
        : [],
    );
  const literal = (type: Node | undefined): Node | undefined =>
    type && ts.isLiteralTypeNode(type) ? type.literal : undefined;
  const type = named(node).find(([name]) => name === "ɵcmp" || name === "ɵdir")?.[1];
  const [, selector, , inputs, outputs] = toArray<Node>(
    type && ts.isTypeReferenceNode(type) ? type.typeArguments : [],
  );
  const bindings = new Map<string, Binding>();
  for (const [name, each] of named(outputs))
    bindings.set(name, { role: "event", alias: stringIn(literal(each)) });
  for (const [name, each] of named(inputs)) {
    const facts = new Map(named(each));
    const alias = stringIn(literal(facts.get("alias") ?? each));
    bindings.set(name, {
      role: "prop",
      alias,
      isRequired: isTrue(literal(facts.get("required"))),
      isModel: bindings.has(name),
    });
  }
  return { selector: stringIn(literal(selector)), bindings };
}

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { isMember } from "../../model/entities.ts";
import type { Declaration, Kind, Modifier } from "../../model/project.ts";
import { LIMITS } from "../../support/limits.ts";
import type { Place } from "../../support/place.ts";
import type { Reader } from "../reader/reader.ts";
import type { Container } from "../reader/registry.ts";
import { shortCode } from "../rules/shown-parts.ts";
import { modifiersOf } from "../rules/traits.ts";
import type { Doc } from "../syntax/doc.ts";
import { dottedName, partsOf, toArray } from "../syntax/nodes.ts";

/** Adds an empty declaration to a container. */
export function create(
  reader: Reader,
  container: Container,
  kind: Kind,
  name: string,
  place: Place,
  modifiers: Modifier[],
): Declaration {
  const declaration: Declaration = {
    id: "",
    kind,
    name,
    place,
    modifiers,
    summary: [],
    typeParameters: [],
    heritage: [],
    signatures: [],
    members: [],
  };
  const isInstance = isMember(declaration) && kind !== "enum-member" && !modifiers.includes("static");
  declaration.id = reader.registry.uniqueId(
    `${container.id}${container.kind === "module" ? ":" : isInstance ? "#" : "."}${name}`,
  );
  container.members.push(declaration);
  reader.observer?.onCreate(declaration, container);
  reader.registry.byId.set(declaration.id, declaration);
  reader.registry.containers.set(declaration, container);
  if (container.kind !== "module" && container.derived) declaration.derived = true;
  return declaration;
}

/** Adds the declaration that some nodes make up, with what the first of them says of it. */
export function createFrom(
  reader: Reader,
  container: Container,
  kind: Kind,
  name: string,
  nodes: readonly Node[],
  doc: Doc | undefined,
  extra: readonly Modifier[] = [],
): Declaration {
  const node = nodes[0]!;
  const named =
    ts.isBinaryExpression(node) && ts.isPropertyAccessExpression(node.left)
      ? node.left.name
      : (partsOf(node).name ?? node);
  const declaration = create(
    reader,
    container,
    kind,
    name,
    reader.files.placeOf(named),
    modifiersOf(kind, nodes, doc, extra),
  );
  const decorators = nodes
    .flatMap((each) => toArray(partsOf(each).modifiers).filter(ts.isDecorator))
    .map((decorator) => decoratorText(reader, decorator));
  if (decorators.length > 0) declaration.decorators = decorators;
  const { dependency } = reader.files.of(node);
  if (dependency) declaration.dependency = dependency;
  return declaration;
}

function decoratorText(reader: Reader, decorator: ts.Decorator): string {
  const { expression } = decorator;
  const callee = ts.isCallExpression(expression) ? expression.expression : expression;
  return shortCode(reader, decorator, LIMITS.decorator) ?? `@${dottedName(callee)?.join(".") ?? ""}(…)`;
}

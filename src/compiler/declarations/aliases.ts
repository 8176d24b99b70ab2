import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Declaration } from "../../model/project.ts";
import { isNamedObject, isObjectLike, knownTypesAt } from "../checker/shapes.ts";
import { mayStandForAnother, traceOrigin } from "../comments/origins.ts";
import { attachDoc } from "../comments/parse.ts";
import { computedFields } from "../fields/computed-fields.ts";
import { propertiesOf } from "../fields/properties.ts";
import { commented, commentedParts } from "../fields/written-fields.ts";
import { addDerivedMembers } from "../members/derived-members.ts";
import { addMembers } from "../members/members.ts";
import type { Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { homeOf } from "../rules/type-home.ts";
import { readTypeParameters } from "../signatures/type-parameters.ts";
import { hasDescription, tagsIn, type Doc, type DocInUse } from "../syntax/doc.ts";
import { membersOfType } from "../syntax/member-nodes.ts";
import { isFromComment, mayNameObject, partsOf, withoutParentheses } from "../syntax/nodes.ts";
import { printType, type TypeContext } from "../types/print-type.ts";

/** Reads a type alias: its text as written, and the members or the fields that it comes to. */
export function readAlias(reader: Reader, owner: Declaration, node: Node, doc: Doc | undefined): void {
  const context = { owner, scope: node };
  const tags: DocInUse = { doc, taken: new Set() };
  const written = partsOf(node).type!;
  const type = withoutParentheses(written);
  owner.typeParameters = readTypeParameters(reader, node, tags, context);
  owner.type = printType(reader, written, context);
  attachDoc(reader, owner, doc, tags.taken);

  if (ts.isTypeLiteralNode(type)) addMembers(reader, owner, membersOfType(type));
  else reader.later("infer", owner, readComputed(reader, type, context));
  if (!hasDescription(doc) && mayStandForAnother(node, doc))
    reader.later("infer", owner, borrowComment(reader, owner, node, tags));
}

function* borrowComment(reader: Reader, owner: Declaration, node: Node, { doc, taken }: DocInUse): Task {
  const traced = yield* traceOrigin(reader, node, owner.name, doc);
  const lent = [...tagsIn(traced.doc, "typeParam"), ...tagsIn(traced.doc, "param")].filter(
    ({ lender }) => lender,
  );
  attachDoc(reader, owner, traced.doc, new Set([...taken, ...lent]));
}

/** Gives an alias the members that its type comes to, or else the fields that have comments. */
export function* readComputed(reader: Reader, node: Node, context: TypeContext): Task {
  const { owner } = context;
  const types = mayNameObject(node) ? yield* knownTypesAt(reader, node) : [];
  for (const type of types.filter(isObjectLike)) {
    // A class or an interface lists its members itself, unless it is hidden.
    if (types.length === 1 && isNamedObject(type) && (yield* homeOf(reader, type))) continue;
    const properties = yield* propertiesOf(reader, type, context.scope, { foreign: true });
    yield* addDerivedMembers(reader, properties, { context });
  }
  if (owner.members.length > 0 || isFromComment(context.scope)) return;
  const [type] = types;
  // The variants that a schema or an intersection makes are not all in the text.
  const isComputedUnion = type?.isUnionType() && !(ts.isTypeReferenceNode(node) && !node.typeArguments);
  const computed = isComputedUnion ? commented(yield* computedFields(reader, type!, context, {})) : [];
  const fields = computed.length > 0 ? computed : commentedParts(reader, node, context);
  if (fields.length > 0) owner.fields = fields;
}

import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { typeText } from "../../model/entities.ts";
import type { Declaration, Type } from "../../model/project.ts";
import { joinComments } from "../../model/rich-text.ts";
import { statusesIn } from "../../model/status.ts";
import { parseDoc } from "../comments/parse.ts";
import { addResultFields } from "../fields/computed-fields.ts";
import { commentedParts } from "../fields/written-fields.ts";
import type { Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { commentOf } from "../rules/own-comment.ts";
import { annotationOf, nameText, parametersOf, partsOf } from "../syntax/nodes.ts";
import { describeType } from "../types/inferred.ts";
import { jsdocType, jsdocTypeOf } from "../types/jsdoc-type.ts";
import { printType } from "../types/print-type.ts";

/** Reads the halves of an accessor that are shown. */
export function readAccessor(reader: Reader, member: Declaration, nodes: readonly Node[]): void {
  const getter = nodes.find(ts.isGetAccessorDeclaration);
  const setter = nodes.find(ts.isSetAccessorDeclaration);
  const parameter = member.modifiers.includes("set") ? parametersOf(setter).at(-1) : undefined;
  const context = { owner: member, scope: nodes[0]! };
  const typeOf = (
    half: Node | undefined,
    annotation: Node | undefined,
    ...tags: string[]
  ): Type | undefined => {
    const inComment = half && jsdocTypeOf(reader, commentOf(reader, half), ...tags);
    if (annotation) return printType(reader, annotation, context);
    return inComment ? jsdocType(reader, inComment, context) : undefined;
  };
  const read = typeOf(getter, getter && annotationOf(getter), "type", "returns");
  const written = typeOf(setter, parameter && annotationOf(parameter), "type", "param");
  if (read ?? written) member.type = (read ?? written)!;
  else reader.later("infer", member, inferAccessor(reader, member, nodes[0]!));
  const annotation = getter && annotationOf(getter);
  const fields = annotation ? commentedParts(reader, annotation, context) : [];
  if (fields.length > 0) member.fields = fields;
  if (getter && !annotation) addResultFields(reader, getter, context);

  const [ofGetter, ofSetter] = [getter, setter].map(
    (half) => half && parseDoc(reader, commentOf(reader, half)),
  );
  // A status belongs to the half that it is written on, but a getter's comment speaks for a setter that has none.
  const isSplit =
    getter && parameter && ofSetter && statusesIn(ofGetter).join() !== statusesIn(ofSetter).join();
  const differs = !getter || isSplit || (read && written && typeText(read) !== typeText(written));
  if (parameter && differs)
    member.setter = {
      name: nameText(parameter.name),
      type: written ?? [],
      ...(isSplit && { comment: ofSetter }),
    };
  const comment = isSplit ? ofGetter : joinComments([ofGetter, ofSetter]);
  if (comment) member.comment = comment;
}

function* inferAccessor(reader: Reader, member: Declaration, node: Node): Task {
  const type = yield* describeType(reader, yield* reader.checker.getTypeAtLocation.gen(partsOf(node).name!), {
    owner: member,
    scope: node,
  });
  if (type.length > 0) member.type = type;
}

/**
 * Vue's components: a .vue file, a call of `defineComponent`, or the type that a build has made of either.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node, SourceFile } from "typescript/ast";
import { SignatureKind, type Type as CheckerType } from "typescript/sync";
import { typeText } from "../../model/entities.ts";
import type { Declaration, Type } from "../../model/project.ts";
import { groupBy } from "../../support/collections.ts";
import { LIMITS } from "../../support/limits.ts";
import { allPropertiesOf, signaturesOfKind } from "../checker/answers.ts";
import { isObjectLike } from "../checker/shapes.ts";
import { attachDoc } from "../comments/parse.ts";
import { propertiesOf } from "../fields/properties.ts";
import { addDerivedMembers } from "../members/derived-members.ts";
import type { ComponentFile } from "../program/component-files.ts";
import { inParallel, type Task } from "../program/queue.ts";
import type { Framework, Reader } from "../reader/reader.ts";
import { commentOf, fileCommentOf } from "../rules/own-comment.ts";
import type { Doc } from "../syntax/doc.ts";
import {
  annotationOf,
  isComponentName,
  nameText,
  partsOf,
  toArray,
  valueOf,
  withoutCasts,
} from "../syntax/nodes.ts";
import { typeOfValue } from "../types/value-types.ts";
import { componentFileOf, reportUnreadBlocks, slotsInMarkup, startComponent } from "./markup.ts";
import {
  addParts,
  bare,
  calleeOf,
  declarationBehind,
  defaultCode,
  entryValue,
  partAt,
  partsOfType,
  partsOfTypeAt,
  propertyType,
  stringIn,
  withDefaults,
  type Part,
} from "./parts.ts";
import { eventsOfType, readEmits, readOptions, readProps, specOf, vueDefault } from "./vue-options.ts";

export default {
  read(reader, owner, node, doc) {
    const isCandidate =
      ts.isExportAssignment(node) || isComponentName(owner.name) || owner.modifiers.includes("default");
    return isCandidate || calleeOf(valueOf(node)) === "defineComponent"
      ? read(reader, owner, node, doc)
      : undefined;
  },
} satisfies Framework;

function* read(reader: Reader, owner: Declaration, node: Node, given: Doc | undefined): Task<boolean> {
  const { definition, options } = yield* definitionOf(reader, node);
  const doc = given ?? commentOf(reader, definition);
  const file = componentFileOf(reader, definition, ".vue");
  if (file) yield* readFile(reader, owner, definition, file, doc, options);
  else if (options) {
    attachDoc(reader, owner, doc);
    yield* readOptions(reader, owner, options);
  } else if (yield* readBuilt(reader, owner, node)) attachDoc(reader, owner, doc);
  else return false;
  owner.component = { framework: "vue" };
  return true;
}

/** Follows names, and wrappers such as `withInstall`, to where a component is made. */
function* definitionOf(reader: Reader, node: Node, depth = 0): Task<{ definition: Node; options?: Node }> {
  const value = withoutCasts(valueOf(node));
  const isFile = componentFileOf(reader, node, ".vue") !== undefined;
  const values = value && ts.isCallExpression(value) ? toArray<Node>(value.arguments) : [];
  const literal =
    isFile && value && ts.isObjectLiteralExpression(value)
      ? value
      : /(?:^|\.)(?:defineComponent|defineNuxtComponent)$/.test(calleeOf(value) ?? "")
        ? values.find(ts.isObjectLiteralExpression)
        : undefined;
  // The props of a function are in its parameter's type, which the checker knows better.
  if (literal && (isFile || literal === values[0])) return { definition: node, options: literal };
  const name = [
    value,
    ...(/install|^Object\.assign$/i.test(calleeOf(value) ?? "") ? values.slice(0, 1) : []),
  ].find((each) => each && ts.isIdentifier(each));
  const next = name && depth < LIMITS.nestedObjects ? yield* declarationBehind(reader, name) : undefined;
  const found = next && (yield* definitionOf(reader, next, depth + 1));
  return found ? { ...found, ...(isFile && { definition: node }) } : { definition: node };
}

/** A macro's call, with the statement or the variable that its comment stands before. */
interface Macro {
  call: ts.CallExpression;
  holder: Node;
  defaults?: Node | undefined;
}

function macrosIn(tree: SourceFile): Map<string | undefined, Macro[]> {
  const holders = toArray<Node>(tree.statements).flatMap((each) =>
    ts.isVariableStatement(each) ? toArray<Node>(each.declarationList.declarations) : each,
  );
  const macros = holders.flatMap((holder): Macro[] => {
    const value = ts.isExpressionStatement(holder) ? holder.expression : withoutCasts(valueOf(holder));
    if (!value || !ts.isCallExpression(value)) return [];
    const [inner, defaults] = calleeOf(value) === "withDefaults" ? toArray<Node>(value.arguments) : [];
    return [
      inner && ts.isCallExpression(inner) ? { call: inner, holder, defaults } : { call: value, holder },
    ];
  });
  return groupBy(macros, ({ call }) => calleeOf(call));
}

function* readFile(
  reader: Reader,
  owner: Declaration,
  node: Node,
  file: ComponentFile,
  given: Doc | undefined,
  options: Node | undefined,
): Task {
  const tree = node.getSourceFile();
  const macros = macrosIn(tree);
  const [props, emits, slots, expose, named] = ["Props", "Emits", "Slots", "Expose", "Options"].map(
    (name) => macros.get(`define${name}`)?.[0],
  );
  // An input's own comment is its module's.
  const opening = reader.registry.modules.has(tree)
    ? undefined
    : fileCommentOf(reader, reader.files.of(tree));
  const doc = given ?? (named && commentOf(reader, named.holder)) ?? opening;
  if (!startComponent(reader, owner, node, file, doc)) return;
  reportUnreadBlocks(reader, node, file);

  if (props) {
    const [type] = toArray<Node>(props.call.typeArguments);
    const parts = type
      ? yield* partsOfTypeAt(reader, owner, type)
      : yield* readProps(reader, owner, props.call.arguments[0]);
    addParts(reader, owner, "prop", withDefaults(parts, yield* defaultsOf(reader, props)));
  }
  const models = (macros.get("defineModel") ?? []).flatMap((macro) => modelOf(reader, owner, macro));
  addParts(reader, owner, "prop", models);
  if (emits) {
    const [type] = toArray<Node>(emits.call.typeArguments);
    addParts(
      reader,
      owner,
      "event",
      type
        ? yield* eventsOfType(reader, owner, type)
        : yield* readEmits(reader, owner, emits.call.arguments[0]),
    );
  }
  const update = ({ name, type, place }: Part): Part => ({
    name: `update:${name}`,
    type: type.length > 0 ? ["[value: ", ...type, "]"] : [],
    place,
  });
  addParts(reader, owner, "event", models.map(update));
  if (options) yield* readOptions(reader, owner, options);
  addParts(
    reader,
    owner,
    "slot",
    slots
      ? yield* partsOfTypeAt(reader, owner, slots.call.typeArguments?.[0])
      : slotsInMarkup(reader, tree, file),
  );
  const exposed = expose?.call.typeArguments?.[0] ?? expose?.call.arguments[0];
  if (exposed)
    yield* addExposed(reader, owner, yield* reader.checker.getTypeAtLocation.gen(exposed), exposed);
}

/** The defaults in `withDefaults`, or in the pattern that takes the props apart. */
function* defaultsOf(reader: Reader, { holder, defaults }: Macro): Task<Map<string, string | undefined>> {
  const { name } = partsOf(holder);
  const found = new Map<string, string | undefined>();
  for (const { propertyName, name: local, initializer } of name && ts.isObjectBindingPattern(name)
    ? toArray(name.elements)
    : [])
    found.set(bare(nameText(propertyName ?? local!)), defaultCode(reader, initializer));
  // The checker also knows the entries that are spread.
  const entries = defaults
    ? yield* allPropertiesOf(reader, yield* reader.checker.getTypeAtLocation.gen(defaults))
    : [];
  for (const symbol of entries) {
    const [entry] = reader.files.ownNodes(symbol);
    if (entry && ts.isObjectLiteralExpression(entry.parent))
      found.set(symbol.name, vueDefault(reader, entryValue(entry.parent, symbol.name)));
  }
  return found;
}

function modelOf(reader: Reader, owner: Declaration, { call, holder }: Macro): Part[] {
  const values = toArray<Node>(call.arguments);
  const spec = specOf(reader, owner, values.find(ts.isObjectLiteralExpression), call.typeArguments?.[0]);
  return partAt(reader, holder, stringIn(values[0]) ?? "modelValue").map((part) => ({
    ...part,
    ...spec,
    reflects: true,
  }));
}

/** Vue unwraps the refs that a component exposes. */
function* addExposed(reader: Reader, owner: Declaration, type: CheckerType, scope: Node): Task {
  const { listed, unlisted } = yield* propertiesOf(reader, type, scope, {});
  const before = owner.members.length;
  yield* addDerivedMembers(reader, { listed, unlisted }, { context: { owner, scope } });
  const added = owner.members.slice(before);
  reader.during("substitute", owner, () => {
    for (const member of added) if (member.type) member.type = withoutRef(member.type);
  });
}

function withoutRef(type: Type): Type {
  const [head, ...rest] = type;
  if (
    typeof head !== "object" ||
    !/^(?:\w+\.)?(?:Shallow|Computed|WritableComputed|Model)?Ref$/.test(head.text) ||
    !/^<.*>$/s.test(typeText(rest))
  )
    return type;
  const inner: Type = [];
  let depth = 0;
  for (const token of rest) {
    if (typeof token !== "string") inner.push(token);
    else
      for (const [piece] of token.matchAll(/=>|[<>()[\]{},]|[^<>()[\]{},=]+|=/g)) {
        depth += Number(/^[<([{]$/.test(piece)) - Number(/^[>)\]}]$/.test(piece));
        if (depth === 0 || (depth === 1 && piece === ",")) return inner.slice(1);
        inner.push(piece);
      }
  }
  return type;
}

/** What Vue gives every component's props. */
const COMMON_PROP = /^(?:key|ref|ref_for|ref_key|class|style|onVnode\w+)$/;

/** A built component is a constructor of instances or, if it is generic, a function of its props and a context. */
function* readBuilt(reader: Reader, owner: Declaration, node: Node): Task<boolean> {
  const { checker } = reader;
  const whole = yield* typeOfValue(reader, node);
  if (!whole || !isObjectLike(whole)) return false;
  const constructors = yield* signaturesOfKind(reader, whole, SignatureKind.Construct);
  const instances = yield* inParallel(constructors, (each) => each.getReturnType.gen());
  const inInstances = function* (name: string): Task<CheckerType[]> {
    return (yield* inParallel(instances, (each) => propertyType(reader, each, name))).filter(
      (each) => each !== undefined,
    );
  };
  let [props, slots] = [yield* inInstances("$props"), yield* inInstances("$slots")];
  const [call] = props.length > 0 ? [] : yield* signaturesOfKind(reader, whole, SignatureKind.Call);
  if (call && (yield* call.getParameters.gen())[0]?.name.startsWith("__VLS_")) {
    props = [yield* checker.getParameterType.gen(call, 0)];
    const context = yield* (yield* checker.getParameterType.gen(call, 1)).getNonNullableType.gen();
    slots = [yield* propertyType(reader, context, "slots")].filter((each) => each !== undefined);
  }
  if (props.length === 0) return false;

  const scope = annotationOf(node) ?? node;
  const partsIn = function* (types: CheckerType[]): Task<Part[]> {
    return (yield* inParallel(types, (type) => partsOfType(reader, owner, type, scope))).flat();
  };
  const all = (yield* partsIn(props)).filter(
    ({ name, place }) => place !== undefined || !COMMON_PROP.test(name),
  );
  // An event is a prop whose name starts with `on`, and that the compiler has made.
  const isEvent = ({ name, comment, type }: Part): boolean =>
    /^on[A-Z]/.test(bare(name)) && !comment && /=> any\)?(?: \| undefined)?$/.test(typeText(type));
  addParts(
    reader,
    owner,
    "prop",
    all.filter((part) => !isEvent(part)),
  );
  addParts(
    reader,
    owner,
    "event",
    all.filter(isEvent).map((part) => ({
      ...part,
      name: bare(part.name).replace(/^on(.)/, (_, first: string) => first.toLowerCase()),
    })),
  );
  addParts(reader, owner, "slot", yield* partsIn(slots));
  // The other parts of a compound component.
  const { listed } = yield* propertiesOf(reader, whole, scope, {});
  yield* addDerivedMembers(
    reader,
    { listed: listed.filter(({ name, doc }) => doc && isComponentName(name)), unlisted: [] },
    { context: { owner, scope }, isStatic: true },
  );
  return true;
}

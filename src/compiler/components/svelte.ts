/**
 * Svelte's components: a .svelte file in the syntax of version 5 or 4, or the type that its packager has made of one.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { SignatureKind, TypeFlags, type Type as CheckerType } from "typescript/sync";
import { typeText } from "../../model/entities.ts";
import type { Declaration } from "../../model/project.ts";
import { signaturesOfKind } from "../checker/answers.ts";
import { attachDoc } from "../comments/parse.ts";
import { propertiesOf } from "../fields/properties.ts";
import { addDerivedMembers } from "../members/derived-members.ts";
import { addMember } from "../members/members.ts";
import type { ComponentFile } from "../program/component-files.ts";
import { inParallel, type Task } from "../program/queue.ts";
import type { Framework, Reader } from "../reader/reader.ts";
import { isShown } from "../rules/audience.ts";
import type { Doc } from "../syntax/doc.ts";
import {
  annotationOf,
  declaredBy,
  nameText,
  partsOf,
  toArray,
  valueOf,
  withoutCasts,
} from "../syntax/nodes.ts";
import { describeType } from "../types/inferred.ts";
import { printType } from "../types/print-type.ts";
import { typeOfValue } from "../types/value-types.ts";
import { componentFileOf, markupOf, reportUnreadBlocks, slotsInMarkup, startComponent } from "./markup.ts";
import {
  addParts,
  bare,
  calleeOf,
  defaultCode,
  dropDeclaration,
  partAt,
  partsOfType,
  partsOfTypeAt,
  propertyType,
  type Part,
} from "./parts.ts";

const isBuilt = (node: Node): boolean => node.getSourceFile().fileName.endsWith(".svelte.d.ts");

export default {
  read(reader, owner, node, doc) {
    const file = componentFileOf(reader, node, ".svelte");
    return file
      ? readFile(reader, owner, node, file, doc)
      : isBuilt(node)
        ? readBuilt(reader, owner, node, doc)
        : undefined;
  },
  complete(reader, owner, node) {
    if (!isBuilt(node)) return;
    // The packager gives the component's name to a type too, which says nothing more.
    if (ts.isTypeAliasDeclaration(node) && node.type.getText().includes(`Type<typeof ${node.name.text}`))
      dropDeclaration(reader, owner, node);
    const base = ts.isClassDeclaration(node) ? node.heritageClauses?.[0]?.types[0] : undefined;
    if (base && base.getText().startsWith("SvelteComponent"))
      reader.later(
        "infer",
        owner,
        readClass(reader, owner, toArray<Node>((base as ts.ExpressionWithTypeArguments).typeArguments)),
      );
  },
} satisfies Framework;

/** A prop that takes a snippet is a slot. */
function addProps(reader: Reader, owner: Declaration, parts: readonly Part[]): void {
  const isSlot = ({ type }: Part): boolean => /^(?:\w+\.)?Snippet(?:<.*>)?$/s.test(typeText(type));
  addParts(
    reader,
    owner,
    "prop",
    parts.filter((part) => !isSlot(part)),
  );
  addParts(reader, owner, "slot", parts.filter(isSlot));
}

function* readFile(
  reader: Reader,
  owner: Declaration,
  node: Node,
  file: ComponentFile,
  doc: Doc | undefined,
): Task<boolean> {
  if (!startComponent(reader, owner, node, file, doc)) return true;
  reportUnreadBlocks(reader, node, file);
  owner.component = { framework: "svelte" };
  const tree = node.getSourceFile();
  const statements = toArray<Node>(tree.statements);
  const variables = statements.flatMap((each) =>
    ts.isVariableStatement(each) ? toArray(each.declarationList.declarations) : [],
  );
  const called = (name: string): ts.VariableDeclaration | undefined =>
    variables.find((each) => calleeOf(withoutCasts(valueOf(each))) === name);

  const rune = called("$props");
  if (rune) addProps(reader, owner, yield* propsOfRune(reader, owner, rune));
  const { offsets, names } = file.exported;
  for (const statement of statements) {
    const isExported = offsets.some(
      (offset) =>
        offset >= statement.pos &&
        offset < statement.getStart() &&
        !tree.text.slice(offset, statement.getStart()).trim() &&
        !/^export\s*\{/.test(file.text.slice(offset, offset + 20)),
    );
    for (const each of declaredBy(statement)) {
      const local = nameText(partsOf(each).name!);
      const name = names.get(local) ?? (isExported ? local : undefined);
      if (name === undefined) continue;
      const isProp = !rune && ts.isVariableDeclaration(each) && !(each.parent.flags & ts.NodeFlags.Constant);
      if (isProp) addProps(reader, owner, yield* propOfVariable(reader, owner, each, name));
      else
        addMember(reader, owner, [
          { node: each, name, kind: ts.isFunctionDeclaration(each) ? "method" : "property", isStatic: false },
        ]);
    }
  }

  const dispatcher = called("createEventDispatcher");
  const typed = dispatcher && (valueOf(dispatcher) as ts.CallExpression).typeArguments?.[0];
  addParts(reader, owner, "event", yield* partsOfTypeAt(reader, owner, typed));
  const dispatch = new RegExp(
    `(?<![\\w$.])${dispatcher?.name.getText().replaceAll("$", "\\$")}\\(\\s*["']([^"']+)["']`,
    "g",
  );
  const events = [
    ...(dispatcher && !typed ? file.text.matchAll(dispatch) : []),
    ...markupOf(file)
      .replace(/<!--[^]*?-->/g, "")
      .matchAll(/\son:([\w:-]+)(?:\|\w+)*(?=[\s/>])/g),
  ];
  addParts(
    reader,
    owner,
    "event",
    events.map(([, name]) => ({ name: name!, type: [] })),
  );
  addParts(reader, owner, "slot", slotsInMarkup(reader, tree, file));
  return true;
}

/** The type lists the props, and the pattern has their defaults. Without a type, the pattern is all that there is. */
function* propsOfRune(reader: Reader, owner: Declaration, variable: ts.VariableDeclaration): Task<Part[]> {
  const value = valueOf(variable)!;
  const type =
    variable.type ??
    (ts.isAsExpression(value) ? value.type : (value as ts.CallExpression).typeArguments?.[0]);
  const elements = ts.isObjectBindingPattern(variable.name)
    ? toArray(variable.name.elements).filter(({ dotDotDotToken }) => !dotDotDotToken)
    : [];
  const inPattern = elements.flatMap((element) => {
    const { propertyName, name, initializer } = element;
    const reflects = calleeOf(initializer) === "$bindable";
    const fallback = defaultCode(
      reader,
      reflects ? (initializer as ts.CallExpression).arguments[0] : initializer,
    );
    const doc = reader.docs.before(element).at(-1);
    const part: Part = {
      name: bare(nameText(propertyName ?? name!)),
      type: [],
      reflects,
      ...(fallback !== undefined && { default: fallback }),
    };
    if (doc && isShown(reader, element, doc)) attachDoc(reader, part, doc);
    return doc && !isShown(reader, element, doc) ? [] : [part];
  });
  const listed = yield* partsOfTypeAt(reader, owner, type);
  const isUnknown = !type || (yield* reader.checker.getTypeAtLocation.gen(type)).flags & TypeFlags.Any;
  const byName = new Map(inPattern.map((part) => [part.name, part]));
  const merged = listed.map((part) => ({ ...byName.get(bare(part.name)), ...part }));
  return isUnknown ? [...merged, ...inPattern.map((part) => ({ ...part, optional: true as const }))] : merged;
}

function* propOfVariable(
  reader: Reader,
  owner: Declaration,
  variable: ts.VariableDeclaration,
  name: string,
): Task<Part[]> {
  const [part] = partAt(reader, variable, name);
  if (!part) return [];
  const context = { owner, scope: variable };
  const written = annotationOf(variable);
  const type = written
    ? printType(reader, written, context)
    : yield* describeType(
        reader,
        yield* reader.checker.getTypeAtLocation.gen(variable.type ?? variable),
        context,
      );
  const fallback = defaultCode(reader, variable.initializer);
  return [
    {
      ...part,
      type,
      ...(variable.initializer && { optional: true }),
      ...(fallback !== undefined && { default: fallback }),
    },
  ];
}

/** Version 5 builds a function of the props. For the older syntax it is also a constructor, whose instances tell the rest. */
function* readBuilt(reader: Reader, owner: Declaration, node: Node, doc: Doc | undefined): Task<boolean> {
  const { checker } = reader;
  const whole = yield* typeOfValue(reader, node);
  const [call] = whole ? yield* signaturesOfKind(reader, whole, SignatureKind.Call) : [];
  const [constructor] = whole ? yield* signaturesOfKind(reader, whole, SignatureKind.Construct) : [];
  const written = annotationOf(node);
  const given =
    written && /\bComponent</.test(written.getText().slice(0, 40))
      ? toArray<Node>((written as ts.TypeReferenceNode).typeArguments)
      : [];
  if (
    given.length === 0 &&
    !/^internals?$/.test((call && (yield* call.getParameters.gen()))?.[0]?.name ?? "")
  )
    return false;
  owner.component = { framework: "svelte" };
  attachDoc(reader, owner, doc);

  const instance = constructor && (yield* constructor.getReturnType.gen());
  const partsIn = function* (type: CheckerType | undefined): Task<Part[]> {
    return type
      ? (yield* partsOfType(reader, owner, type, node)).filter(({ name }) => !name.startsWith("$$"))
      : [];
  };
  const props = given[0]
    ? yield* partsOfTypeAt(reader, owner, given[0])
    : yield* partsIn(
        (yield* propertyType(reader, instance, "$$prop_def")) ??
          (yield* checker.getParameterType.gen(call!, 1)),
      );
  const bindable = new Set(given[2]?.getText().match(/[\w$-]+/g));
  addProps(
    reader,
    owner,
    props.map((part) => ({ ...part, reflects: bindable.has(bare(part.name)) })),
  );
  addParts(reader, owner, "event", yield* partsIn(yield* propertyType(reader, instance, "$$events_def")));
  addParts(reader, owner, "slot", yield* partsIn(yield* propertyType(reader, instance, "$$slot_def")));
  if (given[1]) {
    const exposed = yield* propertiesOf(reader, yield* checker.getTypeAtLocation.gen(given[1]), node, {});
    yield* addDerivedMembers(reader, exposed, { context: { owner, scope: node } });
  }
  return true;
}

/** Version 4 builds a class, whose base takes the props, the events and the slots. */
function* readClass(reader: Reader, owner: Declaration, given: readonly Node[]): Task {
  owner.component = { framework: "svelte" };
  const parts = yield* inParallel(given.slice(0, 3), (type) => partsOfTypeAt(reader, owner, type));
  for (const [index, each] of parts.entries())
    addParts(reader, owner, (["prop", "event", "slot"] as const)[index]!, each);
}

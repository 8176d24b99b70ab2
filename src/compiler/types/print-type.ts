import { basename } from "node:path";
import { SyntaxKind, type Node } from "typescript/ast";
import { typeOfOverloads } from "../../model/fields.ts";
import type { Declaration, Token, Type } from "../../model/project.ts";
import { INTERSECTION, LOOSE, POSTFIX, PREFIX, UNION } from "../../model/type-arguments.ts";
import { compact } from "../../support/collections.ts";
import { LIMITS } from "../../support/limits.ts";
import { withoutExtension } from "../../support/paths.ts";
import { mentionOf, type NameUse } from "../names/binder.ts";
import type { Reader } from "../reader/reader.ts";
import { isShown } from "../rules/audience.ts";
import { shownInTree } from "../rules/inferred-trees.ts";
import { commentedArms, shortCode, shownMembers, shownParameters } from "../rules/shown-parts.ts";
import { presentArms } from "../rules/traits.ts";
import { dottedName, isOptional, nameText, partsOf, toArray, typeParametersAround } from "../syntax/nodes.ts";
import * as ts from "typescript/ast";

/** Where a type is shown, and the node in whose scope its names are to be understood. */
export interface TypeContext {
  owner: Declaration;
  scope: Node;
  /** Set for a tree that the checker made, which has no source text and may be huge. */
  inferred?: boolean;
}

/**
 * Prints a type on one line, with a token for each name. Printing has a side effect: it queues a lookup for each
 * name, which links the token later and may document an unexported type. So print only what will be shown.
 */
export function printType(reader: Reader, node: Node, context: TypeContext, isOptional = false): Type {
  const printer = new Printer(reader, context);
  const arms = isOptional ? presentArms(node) : [node];
  if (arms.length === 1) printer.type(arms[0]!);
  else printer.union(arms);
  return compact(printer.tokens);
}

/** Prints the overloads of a method as one type. */
export function printOverloads(reader: Reader, nodes: readonly Node[], context: TypeContext): Type {
  const print =
    (node: Node) =>
    (arrow: string): Type => {
      const printer = new Printer(reader, { ...context, scope: node });
      printer.signature(node, arrow);
      return printer.tokens;
    };
  return typeOfOverloads(nodes.map(print));
}

/** The checker's trees have no parentheses, so they are put in where the binding needs them. */
const BINDING: Partial<Record<SyntaxKind, number>> = {
  [SyntaxKind.FunctionType]: LOOSE,
  [SyntaxKind.ConstructorType]: LOOSE,
  [SyntaxKind.ConditionalType]: LOOSE,
  [SyntaxKind.UnionType]: UNION,
  [SyntaxKind.IntersectionType]: INTERSECTION,
  [SyntaxKind.TypeOperator]: PREFIX,
  [SyntaxKind.InferType]: PREFIX,
};

const MEMBER_KEYWORDS: Partial<Record<SyntaxKind, string>> = {
  [SyntaxKind.ConstructSignature]: "new ",
  [SyntaxKind.GetAccessor]: "get ",
  [SyntaxKind.SetAccessor]: "set ",
};

class Printer {
  readonly tokens: Token[] = [];
  readonly #reader: Reader;
  readonly #context: TypeContext;
  /** Type parameters and parameters, which hide the file's names and have no page to link to. */
  #locals: string[] | undefined;
  #length = 0;
  #depth = 0;

  constructor(reader: Reader, context: TypeContext) {
    this.#reader = reader;
    this.#context = context;
  }

  get #full(): boolean {
    return this.#context.inferred === true && this.#length > LIMITS.inferredType;
  }

  get #localNames(): string[] {
    return (this.#locals ??= [...typeParametersAround(this.#context.scope)]);
  }

  #text(text: string): void {
    const last = this.tokens.length - 1;
    if (typeof this.tokens[last] === "string") this.tokens[last] += text;
    else this.tokens.push(text);
    this.#length += text.length;
  }

  #name(names: string[], wanted: NameUse["wanted"], module?: string): void {
    const text = names.length > 0 ? names.join(".") : basename(withoutExtension(module ?? ""));
    const { scope, owner } = this.#context;
    const isParameter =
      wanted === "value" &&
      toArray(partsOf(scope).parameters).some(({ name }) => nameText(name) === names[0]);
    if (module === undefined && (names[0] === "this" || isParameter || this.#localNames.includes(names[0]!)))
      return this.#text(text);
    this.tokens.push(mentionOf(this.#reader, text, { names, module, wanted, scope, owner }));
    this.#length += text.length;
  }

  /** Once an inferred type is too long, the rest of each open list is left out, and the brackets still close. */
  #list<T extends Node>(
    nodes: readonly T[] | undefined,
    separator: string,
    print: (node: T) => void,
    open = "",
    close = "",
  ): void {
    if (!nodes) return;
    this.#text(open);
    let first = true;
    for (const node of toArray(nodes)) {
      if (!first) this.#text(separator);
      if (!first && this.#full) {
        this.#text("…");
        break;
      }
      first = false;
      print(node);
    }
    this.#text(close);
  }

  #after(text: string, node: Node | undefined, binding = LOOSE): void {
    if (!node) return;
    this.#text(text);
    this.type(node, binding);
  }

  type(node: Node, binding = LOOSE): void {
    if (this.#full) return this.#text("…");
    if (this.#depth >= LIMITS.typeDepth) {
      const { owner, inferred } = this.#context;
      if (!inferred)
        this.#reader.report(
          "limit",
          `a type of ${owner.name} nests over ${LIMITS.typeDepth} deep, and is cut short`,
          owner.place,
        );
      return this.#text("…");
    }
    const parenthesized = (BINDING[node.kind] ?? POSTFIX) < binding;
    this.#depth++;
    if (parenthesized) this.#text("(");
    this.#bare(node);
    if (parenthesized) this.#text(")");
    this.#depth--;
  }

  #typeArguments(nodes: readonly Node[] | undefined): void {
    if (nodes?.length) this.#list(nodes, ", ", (argument) => this.type(argument), "<", ">");
  }

  #bare(node: Node): void {
    switch (node.kind) {
      case SyntaxKind.TypeReference: {
        const { typeName, typeArguments } = node as ts.TypeReferenceNode;
        this.#name(dottedName(typeName) ?? ["?"], "type");
        return this.#typeArguments(typeArguments);
      }
      case SyntaxKind.ExpressionWithTypeArguments: {
        const { expression, typeArguments, parent } = node as ts.ExpressionWithTypeArguments;
        const isValue =
          !ts.isInterfaceDeclaration(parent.parent) &&
          (parent as ts.HeritageClause).token === SyntaxKind.ExtendsKeyword;
        this.#expression(expression, isValue ? "value" : "type", 0);
        return this.#typeArguments(typeArguments);
      }
      case SyntaxKind.TypeQuery: {
        const { exprName, typeArguments } = node as ts.TypeQueryNode;
        this.#text("typeof ");
        this.#name(dottedName(exprName) ?? ["?"], "value");
        return this.#typeArguments(typeArguments);
      }
      case SyntaxKind.ImportType: {
        const { isTypeOf, argument, qualifier, typeArguments } = node as ts.ImportTypeNode;
        const module =
          ts.isLiteralTypeNode(argument) && ts.isStringLiteral(argument.literal) ? argument.literal.text : "";
        if (isTypeOf) this.#text("typeof ");
        this.#name((qualifier && dottedName(qualifier)) ?? [], isTypeOf ? "value" : "type", module);
        return this.#typeArguments(typeArguments);
      }
      case SyntaxKind.UnionType:
        return this.union(this.#shownArms(node as ts.UnionTypeNode));
      case SyntaxKind.IntersectionType:
        return this.#list((node as ts.IntersectionTypeNode).types, " & ", (type) =>
          this.type(type, INTERSECTION),
        );
      case SyntaxKind.ArrayType:
        this.type((node as ts.ArrayTypeNode).elementType, POSTFIX);
        return this.#text("[]");
      case SyntaxKind.IndexedAccessType:
        this.type((node as ts.IndexedAccessTypeNode).objectType, POSTFIX);
        this.#after("[", (node as ts.IndexedAccessTypeNode).indexType);
        return this.#text("]");
      case SyntaxKind.TupleType:
        return this.#list((node as ts.TupleTypeNode).elements, ", ", (type) => this.type(type), "[", "]");
      case SyntaxKind.NamedTupleMember:
        return this.#parameter(node);
      case SyntaxKind.OptionalType:
        this.type((node as ts.OptionalTypeNode).type, POSTFIX);
        return this.#text("?");
      case SyntaxKind.RestType:
        return this.#after("...", (node as ts.RestTypeNode).type);
      case SyntaxKind.ParenthesizedType:
        this.#after("(", (node as ts.ParenthesizedTypeNode).type);
        return this.#text(")");
      case SyntaxKind.TypeOperator:
        return this.#after(
          `${ts.tokenToString((node as ts.TypeOperatorNode).operator)} `,
          (node as ts.TypeOperatorNode).type,
          PREFIX,
        );
      case SyntaxKind.LiteralType:
        return this.#literal((node as ts.LiteralTypeNode).literal);
      case SyntaxKind.TemplateLiteralType:
        return this.#template(node as ts.TemplateLiteralTypeNode);
      case SyntaxKind.TypePredicate: {
        const { assertsModifier, parameterName, type } = node as ts.TypePredicateNode;
        this.#text(
          (assertsModifier ? "asserts " : "") +
            (ts.isIdentifier(parameterName) ? parameterName.text : "this"),
        );
        return this.#after(" is ", type);
      }
      case SyntaxKind.InferType:
        this.#text("infer ");
        return this.#typeParameter((node as ts.InferTypeNode).typeParameter);
      case SyntaxKind.ConditionalType:
        return this.#scoped(() => this.#conditional(node as ts.ConditionalTypeNode));
      case SyntaxKind.MappedType:
        return this.#scoped(() => this.#mapped(node as ts.MappedTypeNode));
      case SyntaxKind.ConstructorType:
        this.#text(partsOf(node).modifiers?.length ? "abstract new " : "new ");
        return this.signature(node, " => ");
      case SyntaxKind.FunctionType:
        return this.signature(node, " => ");
      case SyntaxKind.TypeLiteral:
        return this.#object(node as ts.TypeLiteralNode);
      case SyntaxKind.ThisType:
        return this.#text("this");
      default:
        return this.#text(
          ts.tokenToString(node.kind) ??
            (this.#context.inferred ? "unknown" : this.#reader.files.textOf(node)),
        );
    }
  }

  union(arms: readonly Node[]): void {
    this.#list(arms, " | ", (arm) => this.type(arm, UNION));
  }

  #object(literal: ts.TypeLiteralNode): void {
    const members = this.#context.inferred
      ? shownInTree(this.#reader, literal)
      : shownMembers(this.#reader, literal);
    if (members?.length) this.#list(members, "; ", (member) => this.#member(member), "{ ", " }");
    else this.#text(members ? "{}" : "{ … }");
  }

  #shownArms(union: ts.UnionTypeNode): readonly Node[] {
    const reader = this.#reader;
    if (this.#context.inferred || !reader.docs.occurIn(union)) return union.types;
    const shown = commentedArms(reader, union).filter(({ arm, doc }) => isShown(reader, arm, doc));
    return shown.length > 0 ? shown.map(({ arm }) => arm) : union.types;
  }

  #scoped(print: () => void): void {
    const outer = this.#localNames.length;
    print();
    this.#localNames.length = outer;
  }

  /** What a class extends: a name, or a call of a mixin. */
  #expression(node: Node, wanted: NameUse["wanted"], depth: number): void {
    const names = dottedName(node);
    if (names) return this.#name(names, wanted);
    if (ts.isCallExpression(node) && depth < LIMITS.typeDepth) {
      this.#expression(node.expression, "value", depth + 1);
      this.#typeArguments(node.typeArguments);
      return this.#list(
        node.arguments,
        ", ",
        (argument) => this.#expression(argument, "value", depth + 1),
        "(",
        ")",
      );
    }
    this.#text(shortCode(this.#reader, node) ?? "…");
  }

  #literal(node: Node): void {
    if (!this.#context.inferred) return this.#text(this.#reader.files.textOf(node));
    if (ts.isPrefixUnaryExpression(node)) return this.#text(`-${(node.operand as ts.NumericLiteral).text}`);
    if (!ts.isStringLiteral(node) && !ts.isNoSubstitutionTemplateLiteral(node))
      return this.#text(ts.tokenToString(node.kind) ?? (node as ts.NumericLiteral).text);
    this.#text(
      JSON.stringify(node.text.length > LIMITS.inferredType ? `${node.text.slice(0, 80)}…` : node.text),
    );
  }

  #template({ head, templateSpans }: ts.TemplateLiteralTypeNode): void {
    const raw = (text: string): string =>
      JSON.stringify(text)
        .slice(1, -1)
        .replaceAll('\\"', '"')
        .replace(/`|\$\{/g, "\\$&");
    this.#text(`\`${raw(head.text)}`);
    for (const { type, literal } of templateSpans) {
      this.#after("${", type);
      this.#text(`}${raw(literal.text)}`);
    }
    this.#text("`");
  }

  /** A chain of conditions reads as a list, and does not count as nesting. */
  #conditional(chain: ts.ConditionalTypeNode): void {
    let node: Node = chain;
    for (; ts.isConditionalTypeNode(node) && !this.#full; node = node.falseType) {
      this.type(node.checkType, UNION);
      this.#after(" extends ", node.extendsType, ts.isConditionalTypeNode(node.extendsType) ? UNION : LOOSE);
      this.#after(" ? ", node.trueType);
      this.#text(" : ");
    }
    this.type(node);
  }

  #mapped({ readonlyToken, typeParameter, nameType, questionToken, type }: ts.MappedTypeNode): void {
    const sign = (token: Node): string =>
      token.kind === SyntaxKind.MinusToken ? "-" : token.kind === SyntaxKind.PlusToken ? "+" : "";
    this.#localNames.push(typeParameter.name.text);
    this.#after(
      `{ ${readonlyToken ? `${sign(readonlyToken)}readonly ` : ""}[${typeParameter.name.text} in `,
      typeParameter.constraint,
    );
    this.#after(" as ", nameType);
    this.#text(questionToken ? `]${sign(questionToken)}?` : "]");
    this.#after(": ", type);
    this.#text(" }");
  }

  #typeParameter(node: ts.TypeParameterDeclaration): void {
    this.#localNames.push(node.name.text);
    this.#modifiers(node);
    this.#text(node.name.text);
    this.#after(" extends ", node.constraint);
    this.#after(" = ", node.defaultType);
  }

  #modifiers(node: Node): void {
    for (const { kind } of toArray(partsOf(node).modifiers)) this.#text(`${ts.tokenToString(kind)} `);
  }

  #parameter(node: Node): void {
    const { dotDotDotToken, name, type } = partsOf(node);
    this.#text(`${dotDotDotToken ? "..." : ""}${nameText(name!)}${isOptional(node) ? "?" : ""}`);
    this.#after(": ", type);
  }

  signature(node: Node, arrow: string, open = "(", close = ")"): void {
    const { typeParameters, parameters, type } = partsOf(node);
    this.#scoped(() => {
      for (const { name } of toArray(typeParameters)) this.#localNames.push(name.text);
      if (typeParameters?.length)
        this.#list(typeParameters, ", ", (parameter) => this.#typeParameter(parameter), "<", ">");
      this.#list(
        shownParameters(this.#reader, toArray(parameters), this.#context.inferred),
        ", ",
        (parameter) => this.#parameter(parameter),
        open,
        close,
      );
      this.#after(arrow, type);
    });
  }

  #member(node: Node): void {
    const { name, type } = partsOf(node);
    this.#modifiers(node);
    if (ts.isIndexSignatureDeclaration(node)) return this.signature(node, ": ", "[", "]");
    this.#text(
      `${MEMBER_KEYWORDS[node.kind] ?? ""}${name ? nameText(name) : ""}${isOptional(node) ? "?" : ""}`,
    );
    if (ts.isPropertySignatureDeclaration(node)) this.#after(": ", type);
    else this.signature(node, ": ");
  }
}

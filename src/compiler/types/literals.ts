import * as ts from "typescript/ast";
import { SyntaxKind, type Node } from "typescript/ast";
import { LIMITS } from "../../support/limits.ts";
import type { Reader } from "../reader/reader.ts";
import { isShown } from "../rules/audience.ts";
import { dottedName, nameText, partsOf, toArray } from "../syntax/nodes.ts";

/** The type of a plain literal, which is known without asking the checker. */
export function primitiveOf(value: Node): string | undefined {
  if (ts.isStringLiteral(value) || ts.isNoSubstitutionTemplateLiteral(value)) return "string";
  if (value.kind === SyntaxKind.TrueKeyword || value.kind === SyntaxKind.FalseKeyword) return "boolean";
  const number =
    ts.isPrefixUnaryExpression(value) && value.operator === SyntaxKind.MinusToken ? value.operand : value;
  if (ts.isNumericLiteral(number)) return "number";
  return ts.isBigIntLiteral(number) ? "bigint" : undefined;
}

/** The code of a value that is made of literals alone, such as `42`, `60 * 1000` or `["a", "b"]`. */
export function literalText(reader: Reader, value: Node): string | undefined {
  const text = codeOf(reader, value, 0);
  return text && text.length > LIMITS.value
    ? `${text.slice(0, LIMITS.value).replace(/\p{Cs}$/u, "")}…`
    : text;
}

/** The code of a call that wraps a literal, as `signal(0)` does. Such a property starts out with that literal. */
export function wrappedLiteralText(reader: Reader, value: Node): string | undefined {
  if (!ts.isCallExpression(value)) return undefined;
  const [callee, first] = [dottedName(value.expression), value.arguments[0]];
  const literal = first && literalText(reader, first);
  if (!callee || callee[0] === "this" || literal === undefined) return undefined;
  return `${callee.join(".")}(${literal}${value.arguments.length > 1 ? ", …" : ""})`;
}

/** The code of a short object of literals without comments, as a component's default props are. */
export function objectText(reader: Reader, value: Node): string | undefined {
  if (!ts.isObjectLiteralExpression(value) || reader.docs.occurIn(value)) return undefined;
  const entries = toArray(value.properties).map((entry) => {
    const code =
      ts.isPropertyAssignment(entry) && isShown(reader, entry)
        ? codeOf(reader, entry.initializer, 1)
        : undefined;
    return code && `${nameText(partsOf(entry).name!)}: ${code}`;
  });
  const text = `{ ${entries.join(", ")} }`;
  return entries.length > 0 && !entries.includes(undefined) && text.length <= LIMITS.value ? text : undefined;
}

function codeOf(reader: Reader, value: Node, depth: number): string | undefined {
  if (ts.isNoSubstitutionTemplateLiteral(value)) return JSON.stringify(value.text);
  if (primitiveOf(value) || value.kind === SyntaxKind.NullKeyword || ts.isRegularExpressionLiteral(value))
    return reader.files.textOf(value);
  if (depth > LIMITS.literalDepth) return undefined;
  const joined = (parts: Node[], separator: string, open = "", close = ""): string | undefined => {
    const texts = parts.map((part) => codeOf(reader, part, depth + 1));
    return texts.includes(undefined) ? undefined : open + texts.join(separator) + close;
  };
  if (ts.isBinaryExpression(value))
    return joined([value.left, value.right], ` ${ts.tokenToString(value.operatorToken.kind)} `);
  if (ts.isParenthesizedExpression(value)) return joined([value.expression], "", "(", ")");
  const isShortList = ts.isArrayLiteralExpression(value) && value.elements.length <= LIMITS.literalElements;
  return isShortList ? joined(toArray(value.elements), ", ", "[", "]") : undefined;
}

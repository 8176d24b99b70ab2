/**
 * Rewrites an example so that it reports where it is, and the values that its comments speak of.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node, SourceFile } from "typescript/ast";
import { PROBE, type PlannedExample } from "../../model/example-plan.ts";
import type { Place } from "../../support/place.ts";
import type { Reader } from "../reader/reader.ts";
import { childrenOf, dottedName, toArray } from "../syntax/nodes.ts";
import { claimAfter, type Stated } from "./claims.ts";
import { type Example, placeIn } from "./gather.ts";

/** A comment that has the reader imagine a wait which the code does not make. */
const PASSING_TIME =
  /\/\/.*\b(?:after|wait\w*(?: for)?) (?:\d|a\b|the\b|some\b)|\/\/.*\b(?:ms|seconds?|time) (?:later|pass)/i;

export function instrument(
  reader: Reader,
  example: Example,
  tree: SourceFile,
): Pick<PlannedExample, "statements" | "claims"> & { code: string } {
  const { text } = example.block;
  const insertions: [offset: number, code: string][] = [];
  const placeAt = (offset: number): Place => {
    const { line, character } = tree.getLineAndCharacterOfPosition(offset);
    return placeIn(example.block, line, character, reader);
  };
  const top = toArray<Node>(tree.statements);
  for (const [index, statement] of top.entries())
    insertions.push([statement.getStart(), `;${PROBE}.at(${index});`]);

  const claims: PlannedExample["claims"] = [];
  const visit = (node: Node): void => {
    const subject = subjectOf(node);
    const stated = subject && claimAfter(text, node.end, isLog(subject), ts.isVariableStatement(node));
    const isTop = node.parent === tree;
    // A bare comment after a literal is its unit or its meaning.
    const isUseful =
      stated &&
      (stated.form !== "bare" ||
        !ts.isVariableStatement(node) ||
        ts.isCallExpression(subject) ||
        ts.isAwaitExpression(subject));
    const [open, close] = isUseful ? wrapping(stated, claims.length, isTop) : [];
    if (isUseful && open) {
      const { offset, values: _, ...claim } = stated;
      claims.push({
        ...claim,
        place: placeAt(offset),
        ...(isTop && PASSING_TIME.test(text.slice(0, offset)) && { isVague: true }),
      });
      insertions.push([subject.getStart(), open]);
    }
    childrenOf(node).forEach(visit);
    if (open) insertions.push([subject!.end, close!]);
  };
  top.forEach(visit);

  let [code, done] = ["", 0];
  for (const [offset, inserted] of insertions.sort(([a], [b]) => a - b))
    [code, done] = [code + text.slice(done, offset) + inserted, offset];
  return {
    code: `${example.imports}\n${code}${text.slice(done)}\n;${example.exports}`,
    statements: top.map((each) => placeAt(each.getStart())),
    claims,
  };
}

/** The expression whose value a statement has. */
function subjectOf(node: Node): Node | undefined {
  if (ts.isExpressionStatement(node)) return node.expression;
  return ts.isVariableStatement(node)
    ? toArray(node.declarationList.declarations).at(-1)?.initializer
    : undefined;
}

function isLog(node: Node): boolean {
  return (
    ts.isCallExpression(node) &&
    /^console\.(?:log|info|warn|error|debug)$/.test(dottedName(node.expression)?.join(".") ?? "")
  );
}

/** The code before and after an expression. A stated value is worked out within the example, whose names it may use. */
function wrapping({ kind, values }: Stated, index: number, isTop: boolean): [open?: string, close?: string] {
  if (kind === "throws") return isTop ? [`await ${PROBE}.throws(${index}, async () => (`, "))"] : [];
  const expected = values.map((code) => (code === undefined ? "undefined" : `() => (${code}\n)`));
  return [`${PROBE}.check(${index}, ${PROBE}.printed(), (`, `), [${expected.join(", ")}])`];
}

/**
 * Reads what the comment after a statement says of its result. A false failure does more harm than a missed one, so all
 * that may be prose is left alone.
 * @module
 */
import { Script } from "node:vm";
import type { Claim } from "../../model/example-plan.ts";

export interface Stated extends Omit<Claim, "place"> {
  /** Where the comment starts. */
  offset: number;
  /** The value that it states, as code. If it is printed text of several lines, that of each. */
  values: (string | undefined)[];
}

const ARROW = /^(?:=>|->|→|⇒|==>)\s*/;
const LABEL = /^(?:(returns?|results?(?: in)?|=)|(outputs?|logs?|prints?))(?::\s*|\s+|$)/i;
const THROWS = /^(?:throws?\b|(?:Uncaught )?[A-Z]\w*Error(?::|$)|Error:)/i;
const HEDGE =
  /\b(?:approx|about|around|roughly|e\.g|for example|such as|like|may|might|could|random|after|or|depend|any order|if|when|assum|similar|varies|local)|~|≈/i;

/** `end` is where the statement ends. `logs` says that it is a call of `console.log`. */
export function claimAfter(
  text: string,
  end: number,
  logs: boolean,
  isVariable: boolean,
): Stated | undefined {
  const found = /^([ \t]*(\r?\n[ \t]*)?)(\/\/.*(?:\r?\n[ \t]*\/\/.*)*)(?:\r?\n[ \t]*(\S))?/.exec(
    text.slice(end),
  );
  if (!found) return undefined;
  const [, gap, newline, block, next] = found;
  const all = block!.split(/\r?\n/).map((line) => line.trim().replace(/^\/\/ ?/, ""));
  const offset = end + gap!.length;
  // The arrow may follow a remark on the statement's own line.
  const start =
    newline === undefined && !ARROW.test(all[0]!.trim()) && ARROW.test(all[1]?.trim() ?? "") ? 1 : 0;
  const head = all[start]!.trim();
  const arrow = ARROW.exec(head);
  const label = LABEL.exec(head.slice(arrow?.[0].length));
  const first = head.slice((arrow?.[0].length ?? 0) + (label?.[0].length ?? 0));
  // A comment on a line of its own may as well be about the code below it.
  if (
    newline !== undefined &&
    !arrow &&
    ((next !== undefined && isVariable) || (!label && !THROWS.test(first)))
  )
    return undefined;
  const form = arrow ? "arrow" : label ? "labelled" : "bare";
  if (!label && THROWS.test(first))
    return {
      offset,
      kind: "throws",
      form,
      lines: [first],
      values: [],
      isVague: HEDGE.test(first) || (newline !== undefined && next !== undefined) || !/^throw/i.test(first),
    };

  const lines = [first, ...all.slice(start + 1)].filter((line, index) => index > 0 || line !== "");
  const kind = logs || label?.[2] ? "printed" : "value";
  const value = leadingValue(lines, form === "arrow");
  const isList = kind === "printed" && first === "" && value?.lineCount !== lines.length;
  if (isList)
    return { offset, kind, form, lines, values: lines.map((line) => leadingValue([line], false)?.code) };
  if (!value && (kind === "value" || form === "bare")) return undefined;
  const stated = lines.slice(0, value?.lineCount ?? 1);
  return {
    offset,
    kind,
    form,
    lines: [value?.code ?? stated.join("\n")],
    values: [value?.code],
    isVague: HEDGE.test(value?.note ?? ""),
  };
}

const TOKEN =
  /\s+|\/\/.*|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`[^`$]*`|-?(?:\d[\d_]*(?:\.\d+)?(?:e[+-]?\d+)?n?(?![\w-])|Infinity\b)|[\p{ID_Start}_$][\p{ID_Continue}$]*(?:\.[\w$]+)*|[^]/gu;
const LITERAL = /^(?:["'`[{\d]|-[\dI]|(?:true|false|null|undefined|NaN|Infinity|new)$)/;

/**
 * The value that some lines start with, if nothing but a note follows it. It has no operators, since `2014-09-01` is no
 * subtraction, and no calls but of a constructor.
 */
function leadingValue(
  lines: readonly string[],
  allowsNames: boolean,
): { code: string; note: string; lineCount: number } | undefined {
  const text = lines.join("\n");
  let [depth, previous, beforeThat] = [0, "", ""];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (/^\s|^\/\//.test(token)) continue;
    if (previous === "" && !LITERAL.test(token) && !(allowsNames && /^[\w$]/.test(token))) return undefined;
    if (/^[^\p{ID_Continue}$[\]{}(),:]$/u.test(token) || (token === "(" && beforeThat !== "new"))
      return undefined;
    depth += Number(/^[[{(]$/.test(token)) - Number(/^[\]})]$/.test(token));
    [beforeThat, previous] = [previous, token];
    if (depth > 0 || token === "new" || beforeThat === "new") continue;
    const code = text.slice(0, index + token.length);
    const [note = ""] = text.slice(code.length).split("\n");
    const isEnd =
      /^[;.]?\s*$|^[;.]?\s+(?:\(|\/\/|[-–—]\s+[a-z])|^[,;.]\s+(?:as|since|because|which|the)\b/i.test(note);
    return isEnd && isExpression(code) ? { code, note, lineCount: code.split("\n").length } : undefined;
  }
  return undefined;
}

function isExpression(code: string): boolean {
  try {
    // It is only parsed.
    return Boolean(new Script(`"use strict"; (${code}\n)`));
  } catch {
    return false;
  }
}

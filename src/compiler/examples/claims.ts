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

/** The comments that follow a statement, with their marker taken off. */
interface Remark extends Pick<Stated, "offset" | "form" | "lines"> {
  /** What follows the marker on its line. */
  first: string;
  speaksOfPrinting: boolean;
  isOnOwnLine: boolean;
  isBeforeCode: boolean;
}

function remarkAfter(text: string, end: number): Remark | undefined {
  const found = /^([ \t]*(\r?\n[ \t]*)?)(\/\/.*(?:\r?\n[ \t]*\/\/.*)*)(?:\r?\n[ \t]*(\S))?/.exec(
    text.slice(end),
  );
  if (!found) return undefined;
  const [, gap = "", newline, block = "", next] = found;
  const all = block.split(/\r?\n/).map((line) => line.trim().replace(/^\/\/ ?/, ""));
  // The arrow may follow a remark on the statement's own line.
  const start = newline === undefined && all.findIndex((line) => ARROW.test(line.trim())) === 1 ? 1 : 0;
  const head = all[start]!.trim();
  const rest = head.replace(ARROW, "");
  const first = rest.replace(LABEL, "");
  return {
    offset: end + gap.length,
    form: rest !== head ? "arrow" : first !== rest ? "labelled" : "bare",
    first,
    lines: [...(first === "" ? [] : [first]), ...all.slice(start + 1)],
    speaksOfPrinting: LABEL.exec(rest)?.[2] !== undefined,
    isOnOwnLine: newline !== undefined,
    isBeforeCode: newline !== undefined && next !== undefined,
  };
}

/** `end` is where the statement ends. `logs` says that it is a call of `console.log`. */
export function claimAfter(
  text: string,
  end: number,
  logs: boolean,
  isVariable: boolean,
): Stated | undefined {
  const remark = remarkAfter(text, end);
  // A comment on a line of its own may as well be about the code below it.
  if (!remark || (remark.form !== "arrow" && remark.isBeforeCode && isVariable)) return undefined;
  const { offset, form, first, isBeforeCode } = remark;
  if (form !== "labelled" && THROWS.test(first))
    return {
      offset,
      kind: "throws",
      form,
      lines: [first],
      values: [],
      isVague: HEDGE.test(first) || isBeforeCode || !/^throw/i.test(first),
    };
  return form === "bare" && remark.isOnOwnLine
    ? undefined
    : resultIn(remark, logs || remark.speaksOfPrinting ? "printed" : "value");
}

function resultIn({ offset, form, first, lines }: Remark, kind: Claim["kind"]): Stated | undefined {
  const value = leadingValue(lines, form === "arrow");
  if (kind === "printed" && first === "" && value?.lineCount !== lines.length)
    return { offset, kind, form, lines, values: lines.map((line) => leadingValue([line], false)?.code) };
  if (value)
    return { offset, kind, form, lines: [value.code], values: [value.code], isVague: HEDGE.test(value.note) };
  return kind === "value" || form === "bare"
    ? undefined
    : { offset, kind, form, lines: [first], values: [undefined] };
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

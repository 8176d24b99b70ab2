import { typeText } from "../model/entities.ts";
import type { Type } from "../model/project.ts";

/** A string, an arrow, a bracket or a separator. */
const SIGN = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|=>|[()[\]{}<>;]/g;

/** A type without the members of these names, in any object that it writes out. */
export function withoutMembers(type: Type, names: readonly string[]): Type {
  const text = typeText(type);
  const isNamed = (entry: string): boolean => {
    const key = entry.trim().replace(/^(?:readonly|get|set) (?=\S)/, "");
    return names.some((name) => key.startsWith(name) && /^\??[:(<]/.test(key.slice(name.length)));
  };
  const isCut = new Uint8Array(text.length);
  /** For each open bracket, where its current entry starts if it is an object's, and whether one was kept. */
  const open: { start: number | undefined; hasKept: boolean }[] = [];
  for (const { 0: sign, index } of text.matchAll(SIGN)) {
    const inner = open.at(-1);
    if ((sign === ";" || sign === "}") && inner?.start !== undefined) {
      // An entry goes with the semicolon after it or, if it is the last, with the one before.
      if (!isNamed(text.slice(inner.start, index))) inner.hasKept = true;
      else if (sign === ";") isCut.fill(1, inner.start, index + 1);
      else
        isCut.fill(
          1,
          inner.hasKept ? text.lastIndexOf(";", keptEnd(isCut, inner.start)) : inner.start,
          inner.hasKept ? index - 1 : index,
        );
      inner.start = index + 1;
    }
    if ("([{<".includes(sign)) open.push({ start: sign === "{" ? index + 1 : undefined, hasKept: false });
    else if (")]}>".includes(sign)) open.pop();
  }
  let end = 0;
  return type.flatMap((token): Type => {
    const start = end;
    end += typeof token === "string" ? token.length : token.text.length;
    if (typeof token !== "string") return isCut[start] ? [] : [token];
    return [
      token
        .split("")
        .filter((_, at) => !isCut[start + at])
        .join(""),
    ].filter(Boolean);
  });
}

/** The last position before `at` that is not cut. */
function keptEnd(isCut: Uint8Array, at: number): number {
  return isCut.lastIndexOf(0, at - 1);
}

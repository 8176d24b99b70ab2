const MARK = /@(?:internal|hidden|ignore|private|package)\b|\b(?:private|protected) /g;
/** Skips the rest of a comment, further comments and decorators, and takes the words up to the next sign. */
const DECLARED = /(?:\s|\/\/.*|\/\*[^]*?\*\/|@[\w.]+(?:\([^]{0,500}?\))?)*([^:;=({<,}]{0,100})/y;

/** The names that a text may hide. The text is only searched, not parsed, so there are more names than are hidden. */
export function namesAfterHidingMarks(text: string): string[] {
  const names: string[] = [];
  const add = (from: number): void => {
    DECLARED.lastIndex = from;
    names.push(...(DECLARED.exec(text)![1]!.match(/[\p{ID_Continue}$-]+/gu) ?? []));
  };
  let commentEnd = -1;
  for (const { 0: mark, index } of text.matchAll(MARK)) {
    if (!mark.startsWith("@")) add(index);
    else if (
      /\/\/[^*]*$/.test(
        text
          .slice(Math.max(0, index - 200), index)
          .split("\n")
          .at(-1)!,
      )
    )
      add(text.indexOf("\n", index) + 1);
    else if (index > commentEnd) {
      commentEnd = text.indexOf("*/", index);
      if (commentEnd < 0) break;
      add(commentEnd + 2);
    }
  }
  return names;
}

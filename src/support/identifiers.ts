export const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$\u200c\u200d]*$/u;

/** A module may export these names, but cannot bind them. */
const RESERVED_WORDS = new Set(
  (
    "arguments await break case catch class const continue debugger delete do else enum eval export extends false " +
    "finally for function if implements import in instanceof interface let new null package private protected " +
    "public return static super switch this throw true try typeof var void while with yield"
  ).split(" "),
);

/** Whether code can call something by this name. */
export function isBindable(name: string): boolean {
  return IDENTIFIER.test(name) && !RESERVED_WORDS.has(name) && name !== "default";
}

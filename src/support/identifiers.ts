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

const NAME_CHARACTER = /[\p{ID_Continue}$]/u;

/** Whether a text holds a name other than as a part of a longer one. */
export function hasWord(text: string, name: string): boolean {
  for (let at = text.indexOf(name); at >= 0 && name !== ""; at = text.indexOf(name, at + 1))
    if (!NAME_CHARACTER.test(text.charAt(at - 1) + text.charAt(at + name.length))) return true;
  return false;
}

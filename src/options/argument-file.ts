import { Failure } from "../support/diagnostic.ts";
import { placeAfter } from "../support/place.ts";

/**
 * Splits an argument file at white space, minding quotes and `#` comments.
 * A backslash escapes a double quote, as in `"a \"b\" c"`; any other backslash is kept, as in `"C:\docs\"`.
 */
export function splitWords(text: string, file: string): string[] {
  const words: string[] = [];
  let at = 0;
  const endsWord = (index: number): boolean => index >= text.length || /\s/.test(text[index]!);

  const readQuoted = (): string => {
    const opening = at;
    const quote = text[at++];
    let content = "";
    let inInnerQuote = false;
    for (; text[at] !== quote; at++) {
      if (at >= text.length) throw unclosed(text.slice(0, opening), file);
      if (quote === '"' && text.startsWith('\\"', at) && (inInnerQuote || !endsWord(at + 2))) {
        inInnerQuote = !inInnerQuote;
        at++;
      }
      content += text[at];
    }
    at++;
    return content;
  };

  const readWord = (): string => {
    const start = at;
    let word = "";
    while (!endsWord(at)) {
      // Within a word, a single quote is an apostrophe.
      const opens = text[at] === '"' || (text[at] === "'" && (at === start || text[at - 1] === "="));
      word += opens ? readQuoted() : text[at++];
    }
    return word;
  };

  while (at < text.length) {
    if (endsWord(at)) at++;
    else if (text[at] !== "#") words.push(readWord());
    else while (at < text.length && !/[\r\n]/.test(text[at]!)) at++;
  }
  return words;
}

function unclosed(before: string, file: string): Failure {
  return new Failure("usage", "the quote is never closed", { place: placeAfter(before, file) });
}

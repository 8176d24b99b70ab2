/**
 * What the site remembers of a reader. A browser may refuse storage, and a choice then holds only for its page.
 * @module
 */

/** `sessionStorage` lasts as long as the tab. */
type Store = "localStorage" | "sessionStorage";

/** The remembered text, which is empty if there is none. */
export function recall(key: string, store: Store = "localStorage"): string {
  try {
    return self[store].getItem(`tsdoc-gen:${key}`) ?? "";
  } catch {
    return "";
  }
}

export function remember(key: string, text: string, store: Store = "localStorage"): void {
  try {
    if (text === "") self[store].removeItem(`tsdoc-gen:${key}`);
    else self[store].setItem(`tsdoc-gen:${key}`, text);
  } catch {
    // There is nowhere to remember it.
  }
}

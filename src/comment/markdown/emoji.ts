import { createRequire } from "node:module";

const load = createRequire(import.meta.url);
let emoji: Readonly<Record<string, string>> | undefined;

/** Codes stand apart from words, which tells them from `10:30:15`, `std::bug::new` and the parts of an address. */
const CODES = /(?<![\w:/+-])(?::[a-z\d_+-]{1,50}:){1,50}(?![\w:/])/g;

export function mayHoldEmoji(text: string): boolean {
  return text.includes(":") && text.search(CODES) >= 0;
}

/** Replaces GitHub's codes, such as `:fire:`. One that names no emoji stays. */
export function withEmoji(text: string): string {
  if (!text.includes(":")) return text;
  return text.replace(CODES, (codes) => {
    // Most projects write no code, and never pay for loading the table.
    const known = (emoji ??= (load("gemoji") as typeof import("gemoji")).nameToEmoji);
    return codes.replace(/:([^:]+):/g, (code, name: string) =>
      Object.hasOwn(known, name) ? known[name]! : code,
    );
  });
}

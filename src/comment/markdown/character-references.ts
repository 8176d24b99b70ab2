import { createRequire } from "node:module";

const load = createRequire(import.meta.url);
let entities: typeof import("entities/decode") | undefined;

const REFERENCE = /&(?:#\d{1,7}|#x[\da-f]{1,6}|[a-z][a-z\d]{1,31});/gi;
/** A page may not hold control characters, and two of the noncharacters would forge a marker. */
const FORBIDDEN = /(?![\t\n\f\r])[\p{Cc}\p{Noncharacter_Code_Point}]/u;

/** Decodes `&amp;`, `&#64;` and the like, which marked leaves for a browser to read. */
export function decodeReferences(text: string): string {
  return text.replace(REFERENCE, (reference) => {
    // Most projects write no reference, and never pay for loading the table of names.
    entities ??= load("entities/decode") as typeof import("entities/decode");
    return entities.decodeHTMLStrict(reference).replace(FORBIDDEN, "\uFFFD");
  });
}

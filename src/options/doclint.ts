import { type Code, CODES } from "../support/diagnostic.ts";

/** The groups of `-Xdoclint`. `accessibility` is accepted because javadoc has it, but it switches nothing. */
export const DOCLINT_GROUPS: readonly string[] = ["reference", "syntax", "html", "missing", "accessibility"];

/** The codes that are reported. The switches apply in order, on top of the default of `all,-missing`. */
export function enabledCodes(switches: readonly string[] = []): Set<Code> {
  const codes = Object.keys(CODES) as Code[];
  const enabled = new Set(codes.filter((code) => CODES[code] !== "missing"));
  for (const word of switches) {
    const name = word === "none" ? "all" : word.replace(/^-/, "");
    for (const code of codes) {
      if (name !== code && name !== CODES[code] && !(name === "all" && DOCLINT_GROUPS.includes(CODES[code])))
        continue;
      if (word === name) enabled.add(code);
      else enabled.delete(code);
    }
  }
  return enabled;
}

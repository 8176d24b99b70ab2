import { readFileSync } from "node:fs";
import { join } from "node:path";
import { REPOSITORY } from "./folder.ts";

export const labelsOf = (language) =>
  JSON.parse(readFileSync(join(REPOSITORY, `templates/locales/${language}.json`), "utf8"));

/** A language without a Latin letter, so that any word which is left has bypassed the table. */
export const UNLETTERED = Object.fromEntries(
  Object.entries(labelsOf("en")).map(([label, words]) => [
    label,
    label === "en|lang" ? "el" : words.replace(/<[^>]*>|[a-z]/gi, (sign) => (sign.length > 1 ? sign : "λ")),
  ]),
);

/** A library that has most things which pages label, and none of whose own words has a Latin letter. */
export const GREEK = {
  "package.json": {
    name: "ω",
    version: "2.0.0",
    exports: { ".": "./src/α.ts", "./β": "./src/δ/β.ts" },
    repository: "acme/omega",
  },
  "οδηγοί/α.md": "# Α\n\n- [x] α\n- [ ] β[^1]\n\n[^1]: γ",
  "οδηγοί/β.md": "# Β\n\n::: details\nα\n:::",
  "src/δ/β.ts": `
    /** Α. @since 1.0 @beta */
    export interface Βάση<Τ> { /** Α. */ α: Τ; /** Β. */ (β: 1): 1; [γ: string]: unknown }
    export enum Είδος { Α }
    export namespace Χώρος { export let β = 1; }
    export default 1 as 1;`,
  "src/α.ts": `
    import type { Βάση } from "./δ/β.ts";
    export { Είδος as Τύπος } from "./δ/β.ts";
    interface Κρυφό {}
    /**
     * Α {@index όρος}.
     *
     * > [!NOTE]
     * > Α.
     * @typeParam Τ α
     * @example
     * α();
     * @see Παιδί
     */
    export class Γονέας<Τ> implements Βάση<Τ> {
      α!: Τ;
      /** @deprecated Β. */ get β(): Κρυφό { return {}; }
      /** Α.
       * @param ε α
       *
       * > [!TIP]
       * > Β.
       * @returns β
       * @throws γ */
      protected γ(ε: { /** Α. @default 1 */ ζ?: 1; /** @deprecated Β. */ η: 2 } | { /** Γ. */ θ: 1 }, ι = 1): Παιδί { return this; }
      constructor() {}
    }
    export class Παιδί extends Γονέας<1> { protected γ() { return this; } }
    /** Α. */ export function δύο(α: 1): void;
    /** Β. @deprecated Α. */ export function δύο(α: 2): void;
    export function δύο() {}
    export const σταθερά = 1;
    export type Τιμή = /** Α. */ "α" | "β";`,
};

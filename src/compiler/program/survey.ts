import { resolve } from "node:path";
import { HIDING_TAG } from "../../model/tags.ts";
import { readDecoded } from "../../sources/decode.ts";
import { seek } from "../../sources/sought.ts";
import type { Report } from "../../support/diagnostic.ts";
import {
  COMPONENT_EXTENSION,
  isDeclarationFile,
  isJavaScriptFile,
  withoutExtension,
} from "../../support/paths.ts";
import { NAMING_TAG, NAMING_TAG_IN_TYPESCRIPT } from "../syntax/name-tags.ts";
import { componentFile, type ComponentFile } from "./component-files.ts";

/** What a search of a file's text tells, without the compiler. */
export interface Survey {
  /** Its text, if the compiler would decode it wrongly. */
  override: string | undefined;
  hasAugmentations: boolean;
  hasHidingTags: boolean;
  /** Whether it may declare globals, or add to another package. */
  isAmbient: boolean;
  isTagged: boolean;
  faults: Parameters<Report>[];
  frameworks: string[];
  /** Whether it may import a .vue or .svelte file. */
  namesComponents: boolean;
  component?: ComponentFile;
}

/** What tells that a file may hold a framework's components, in its text or its name. */
const SIGNS = {
  vue: /["']@?vue["'/]|\.vue(?:\.d\.ts)?$|\.vue["']/,
  svelte: /["']svelte["'/]|\.svelte$/,
  react: /["'](?:p?react|solid-js|styled-components)["'/]|\.[jt]sx$/,
  angular: /["']@angular\/core["']/,
  "custom-element": /\bcustomElements?\b|\bHTMLElementTagNameMap\b|["']@?lit(?:-element)?["'/]/,
};

export function survey(file: string, encoding: string | undefined): Survey {
  const faults: Survey["faults"] = [];
  const content = readDecoded(resolve(file), { encoding, report: (...fault) => faults.push(fault) });
  const text = content?.text ?? "";
  // The compiler does not say where it has looked for an import. One that leads upward may leave the sources' folder.
  seek(() =>
    Array.from(text.matchAll(/["'](\.\.\/[^"'\n*]+)["']/g), ([, specifier]) =>
      withoutExtension(resolve(file, "..", specifier!)),
    ).flatMap((stem) => [".ts", ".tsx", ".d.ts", ".js", "/index.ts"].map((ending) => stem + ending)),
  );
  const [declares, isDeclaration] = [/\bdeclare\s+(?:module|global)\b/.test(text), isDeclarationFile(file)];
  return {
    override: content?.utf8 ? undefined : text,
    hasAugmentations: declares || isDeclaration,
    hasHidingTags: HIDING_TAG.test(text),
    isAmbient: declares || (isDeclaration && !/^(?:import|export)\b/m.test(text)),
    frameworks: Object.entries(SIGNS).flatMap(([name, sign]) =>
      sign.test(text) || sign.test(file) ? name : [],
    ),
    namesComponents: /\.(?:vue|svelte)["']/.test(text),
    ...(COMPONENT_EXTENSION.test(file) && { component: componentFile(file, text) }),
    isTagged: (isJavaScriptFile(file) ? NAMING_TAG : NAMING_TAG_IN_TYPESCRIPT).test(text),
    faults,
  };
}

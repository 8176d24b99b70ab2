import { resolve } from "node:path";
import { readDecoded } from "../../sources/decode.ts";
import type { Report } from "../../support/diagnostic.ts";
import { isJavaScriptFile } from "../../support/paths.ts";
import { NAMING_TAG } from "../syntax/name-tags.ts";
import { namesAfterHidingMarks } from "./hiding-marks.ts";

/** What a search of a file's text tells, without the compiler. */
export interface Survey {
  /** Its text, if the compiler would decode it wrongly. */
  override: string | undefined;
  hasAugmentations: boolean;
  maybeHidden: string[];
  isTagged: boolean;
  faults: Parameters<Report>[];
}

export function survey(file: string, encoding: string | undefined): Survey {
  const faults: Survey["faults"] = [];
  const content = readDecoded(resolve(file), { encoding, report: (...fault) => faults.push(fault) });
  const text = content?.text ?? "";
  return {
    override: content?.utf8 ? undefined : text,
    hasAugmentations: /\bdeclare\s+(?:module|global)\b/.test(text) || /\.d\.[cm]?ts$/.test(file),
    maybeHidden: namesAfterHidingMarks(text),
    isTagged: isJavaScriptFile(file) && NAMING_TAG.test(text),
    faults,
  };
}

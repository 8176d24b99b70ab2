import { readFileSync } from "node:fs";
import { isAbsolute } from "node:path";
import type { Options } from "../../options/types.ts";
import { isObject } from "../../support/collections.ts";
import { Failure, reasonOf } from "../../support/diagnostic.ts";
import { decode } from "../../support/encoding.ts";
import type { Labels } from "../../support/labels.ts";
import { ownFile } from "../../support/own-files.ts";

/** The labels that `-locale` names. English needs none. */
export function readLabels({ locale = "en" }: Options): Labels {
  const language = locale.split(/[-_]/, 1)[0]!.toLowerCase();
  if (!isAbsolute(locale) && language === "en") return {};
  const file = isAbsolute(locale) ? locale : ownFile("templates", `locales/${language}.json`);
  const fail = (message: string): never => {
    throw new Failure("usage", message, { place: { file } });
  };
  let labels: unknown;
  try {
    labels = JSON.parse(decode(readFileSync(file), file).text);
  } catch (error) {
    fail(`cannot read the labels: ${reasonOf(error)}`);
  }
  if (!isObject(labels)) return fail("the file must hold an object of labels");
  const [wrong] = Object.entries(labels).find(([, words]) => typeof words !== "string") ?? [];
  return wrong === undefined ? (labels as Labels) : fail(`the label "${wrong}" must be a string`);
}

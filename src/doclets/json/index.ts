import type { ApiFile, Project } from "../../model/project.ts";
import { isObject } from "../../support/collections.ts";
import type { OutputFile } from "../doclet.ts";

/** Writes the model as `api.json`. */
export default function json(project: Project): OutputFile[] {
  const file: ApiFile = { formatVersion: 1, ...project };
  return [{ path: "api.json", content: `${JSON.stringify(file, withSortedKeys)}\n` }];
}

const FIRST_KEYS = ["formatVersion", "kind", "id", "name"];

/** Sorts each object's keys, so that the file does not depend on the order in which the stages set the fields. */
function withSortedKeys(_: string, value: unknown): unknown {
  if (!isObject(value)) return value;
  const keys = [...FIRST_KEYS.filter((key) => key in value), ...Object.keys(value).sort()];
  return Object.fromEntries(keys.map((key) => [key, value[key]]));
}

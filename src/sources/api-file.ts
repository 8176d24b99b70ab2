import { Catalog } from "../model/catalog.ts";
import { commentsOf, projectComments, typesOf } from "../model/entities.ts";
import type { ApiFile, Project } from "../model/project.ts";
import { nodesOf } from "../model/rich-text.ts";
import { isObject } from "../support/collections.ts";
import { Failure, reasonOf, type Report } from "../support/diagnostic.ts";
import { LIMITS } from "../support/limits.ts";
import { readDecoded } from "./decode.ts";

/** Reads the `api.json` of an earlier run. */
export function readApiFile(file: string, report: Report): Project {
  const fail = (message: string): never => {
    throw new Failure("usage", message, { place: { file } });
  };
  const { text } = readDecoded(
    file,
    {
      report: (code, message, place) => (code === "encoding" ? report(code, message, place) : fail(message)),
    },
    LIMITS.apiFile,
  )!;
  let content: unknown;
  try {
    content = JSON.parse(text);
  } catch (error) {
    fail(`the file is not valid JSON: ${reasonOf(error)}`);
  }
  if (!isObject(content) || typeof content.formatVersion !== "number")
    return fail("the file is not an api.json that tsdoc-gen wrote");
  if (content.formatVersion !== 1)
    fail(`the file has format version ${content.formatVersion}, which needs a newer tsdoc-gen`);

  const { formatVersion: _, ...project } = content as unknown as ApiFile;
  try {
    // Walking all of it finds a damaged file here, where it can be named.
    if (project.libraries.length === 0) throw new Error("no library");
    const catalog = new Catalog(project);
    catalog.declarations.forEach(typesOf);
    const nodes = [...catalog.entities.flatMap(commentsOf), ...projectComments(project)].flatMap(nodesOf);
    if (nodes.some((node) => node.kind !== "markup" && typeof node.text !== "string"))
      throw new Error("no text");
    for (const { guides = [] } of [project, ...project.libraries])
      if (guides.some(({ id, path, title }) => [id, path, title].some((field) => typeof field !== "string")))
        throw new Error("no name");
    for (const { entries, files } of project.libraries.flatMap(({ typings }) => typings ?? []))
      if (
        [
          ...entries.flatMap(({ file: name, specifiers }) => [name, ...specifiers]),
          ...Object.values(files),
        ].some((each) => typeof each !== "string")
      )
        throw new Error("no text");
    project.assets.forEach(({ base64 }) => base64.length);
  } catch {
    fail("the file is damaged: parts of the model are missing");
  }
  return project;
}

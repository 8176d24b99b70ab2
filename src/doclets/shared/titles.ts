import type { Library, Project } from "../../model/project.ts";
import { plainLine } from "./prose.ts";

/** The words of `-doctitle`, if it has any, or else the project's name and version. */
export function projectTitle(project: Project): string {
  return plainLine(project.framing.doctitle ?? []) || defaultTitle(project);
}

/** The name and the version, for use as a heading. */
export function defaultTitle({ name, version }: Project | Library): string {
  return version ? `${name} ${version}` : name;
}

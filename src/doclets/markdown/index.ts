import type { Project } from "../../model/project.ts";
import type { DocletContext, OutputFile } from "../doclet.ts";
import { siteFiles } from "./files.ts";
import { MarkdownSite } from "./site.ts";

/** Writes pages that GitHub and the site generators all read, and the files for language models. */
export default function markdown(project: Project, { options }: DocletContext): Iterable<OutputFile> {
  return siteFiles(new MarkdownSite(project, options));
}

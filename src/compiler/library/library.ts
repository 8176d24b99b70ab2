import { dirname, resolve } from "node:path";
import type { SourceFile } from "typescript/ast";
import { parseDocument } from "../../comment/document.ts";
import { entitiesIn, isDeclaration } from "../../model/entities.ts";
import type { Library, Module, Package, Source } from "../../model/project.ts";
import { linksOf } from "../../model/rich-text.ts";
import type { Comment } from "../../model/text.ts";
import { upward } from "../../sources/disk.ts";
import { overviewDocument, packageDocuments, readDocument } from "../../sources/documents.ts";
import { isPackageInfo } from "../../sources/source-files.ts";
import { pathFromRoot } from "../../sources/sources.ts";
import { compare, groupBy } from "../../support/collections.ts";
import { withNewlines } from "../../support/encoding.ts";
import { folderOf, isWithin, relativePath } from "../../support/paths.ts";
import { readTags } from "../jsdoc/read-tags.ts";
import { bindLink } from "../names/binder.ts";
import { fileOnDisk } from "../program/session.ts";
import type { Reader } from "../reader/reader.ts";
import { missingPackages, reportEmptyEntryPoints, reportMissingFiles } from "./gaps.ts";
import { noteImports } from "./import-paths.ts";
import { reportLostComments } from "./lost-comments.ts";
import { readModules, sortMembers } from "./modules.ts";
import { reportSyntaxErrors } from "./syntax-errors.ts";

/** Reads the modules and all that they declare. Gives the packages that their types need, and that are not installed. */
export function readDeclarations(reader: Reader): string[] {
  const { queue, loaded } = reader;
  queue.add("declare", readModules(reader));
  readTags(reader);
  queue.drain(loaded.api);
  for (const [file, module] of reader.registry.modules) sortMembers(module, reader.files.of(file).name);
  // Import lines are looked for in all entry points, and the gaps of those that are not documented do not matter.
  loaded.api.batch(reportMissingFiles(reader));
  reader.later("link", { name: "the entry points" }, noteImports(reader));
  queue.drain(loaded.api);
  const [missing] = loaded.api.batch(missingPackages(reader));
  reportEmptyEntryPoints(reader);
  return missing;
}

export interface Assembled {
  library: Library;
  /** The folders whose `doc-files` belong to it. */
  folders: string[];
}

/**
 * Makes a library of the modules that were read, and of the documents that describe them. `overview` is the file that
 * the user named for its front page.
 */
export function assemble(
  reader: Reader,
  all: ReadonlyMap<SourceFile, Module>,
  overview: string | undefined,
): Assembled {
  const { queue, loaded, sources, extraction } = reader;
  const modules = [...all].filter(
    ([, { members, reexports, comment }]) => members.length + reexports.length > 0 || comment?.body.length,
  );
  const { name, version, sourceUrl, description } = sources;
  const library: Library = {
    kind: "library",
    id: name,
    name,
    ...(version && { version }),
    ...(sourceUrl && { sourceUrl }),
    summary: [],
    packages: [],
    sources: [],
  };
  const folders = new Map(
    modules.map(([file, module]) => [folderOf(module.path), dirname(resolve(file.fileName))]),
  );
  library.packages = readPackages(
    reader,
    modules.map(([, module]) => module),
    folders,
  );
  const comment = readFileComment(
    reader,
    overview ?? overviewDocument(sources.roots, sources.directory, extraction.settings.noReadme),
    overview !== undefined,
  );
  if (comment) library.comment = comment;
  const { guides, guests } = extraction;
  if (guides.length > 0) library.guides = guides;
  for (const link of linksOf([...guides.map((guide) => guide.comment), ...guests]))
    bindLink(reader, link, undefined);
  if (description) library.summary = [description];
  queue.drain(loaded.api);
  reportLostComments(reader);
  reportSyntaxErrors(reader);
  if (extraction.settings.linksource)
    library.sources = sourcesOf(
      reader,
      new Set(
        entitiesIn(library)
          .filter(isDeclaration)
          .map(({ place }) => place.file),
      ),
    );
  const { visibility, nodeprecated, onlyDocumented } = extraction.settings;
  library.selection = [
    `-${visibility}`,
    ...(nodeprecated ? ["-nodeprecated"] : []),
    ...(onlyDocumented ? ["--only-documented"] : []),
  ];
  if (sources.allowsDeepImports) library.deepImports = true;
  const withDocFiles = [
    ...sources.roots,
    ...folders.values(),
    ...reader.files.own
      .map(({ node }) => dirname(resolve(node.fileName)))
      .filter((folder) => isWithin(sources.directory, folder)),
  ];
  return { library, folders: withDocFiles };
}

/** Groups modules by folder. A folder with none of its own is a package too if a file describes it. */
function readPackages(reader: Reader, modules: readonly Module[], folders: Map<string, string>): Package[] {
  const { sources } = reader;
  const byFolder = groupBy(modules, ({ path }) => folderOf(path));
  for (const folder of [...folders.values(), ...sources.files.filter(isPackageInfo).map(dirname)]) {
    for (const above of upward(folder)) {
      const path = pathFromRoot(sources, above);
      if (path === undefined) break;
      if (!folders.has(path)) folders.set(path, above);
    }
  }
  return [...folders]
    .sort(([a], [b]) => compare(`${a}/`.replaceAll("/", "\0"), `${b}/`.replaceAll("/", "\0")))
    .flatMap(([path, folder]): Package[] => {
      let comment: Comment | undefined;
      for (const file of packageDocuments(folder, sources)) comment ??= readFileComment(reader, file, false);
      const own = byFolder.get(path) ?? [];
      if (own.length === 0 && !comment) return [];
      return [
        {
          kind: "package",
          id: `${sources.name}:${path}/`,
          name: path || sources.name,
          path,
          summary: [],
          ...(comment && { comment }),
          modules: own,
        },
      ];
    });
}

function readFileComment(reader: Reader, file: string | undefined, named: boolean): Comment | undefined {
  const { settings, report, comments } = reader.extraction;
  const document =
    file === undefined
      ? undefined
      : readDocument(file, reader.sources, { encoding: settings.encoding, report }, named);
  const comment = document && parseDocument(document.text, document.file, comments);
  if (!comment || comment.body.length + comment.tags.length === 0) return undefined;
  const scope = isPackageInfo(file!) ? reader.loaded.program.getSourceFile(file!) : undefined;
  for (const link of linksOf([comment])) bindLink(reader, link, scope);
  return comment;
}

function sourcesOf(reader: Reader, names: ReadonlySet<string>): Source[] {
  const { sources, loaded } = reader;
  return reader.files.own
    .filter(({ name }) => names.has(name))
    .map(({ name, node, text }) => ({
      file: name,
      path:
        pathFromRoot(sources, fileOnDisk(loaded, node.fileName)) ??
        relativePath(sources.directory, fileOnDisk(loaded, node.fileName)).replace(
          /^(?:\.\.\/)+|^[a-z]:\//i,
          "",
        ),
      text: withNewlines(loaded.components.get(node.fileName)?.text ?? text),
    }))
    .sort((a, b) => compare(a.file, b.file));
}

/**
 * A syntax error may cost a file its exports, so every file that the API is read from or exported through is checked.
 * @module
 */
import { groupBy } from "../../support/collections.ts";
import type { Reader } from "../reader/reader.ts";
import { filesBehindExports } from "../rules/scope.ts";

/** Reports the first error of each file, since the later ones mostly follow from it. */
export function reportSyntaxErrors(reader: Reader): void {
  const { api, program, ownFiles } = reader.loaded;
  const keyOf = ({ fileName = "" }: { fileName?: string | undefined }): string =>
    api.getCanonicalFileName(fileName);
  const all = program.getSourceFileNames().filter((fileName) => ownFiles.has(keyOf({ fileName })));
  const faulty = groupBy(all.length > 0 ? program.getSyntacticDiagnostics(all) : [], keyOf);
  const read = reader.files.own.map(({ node }) => node);
  const isAllRead = read.filter(({ path }) => faulty.has(path)).length === faulty.size;
  const [checked] = isAllRead ? [read] : api.batch(filesBehindExports(reader));
  for (const node of checked.filter(({ path }) => faulty.has(path))) {
    const file = reader.files.of(node);
    // The compiler reads the types in JavaScript's comments, and what it cannot read there does not break the file.
    const first = faulty.get(node.path)!.find(({ pos }) => {
      const opening = file.text.lastIndexOf("/**", pos);
      return !file.isJavaScript || opening < 0 || file.text.indexOf("*/", opening) < pos;
    });
    if (first) reader.report("syntax-error", first.text, reader.files.placeAt(file, first.pos));
  }
}

/**
 * Tells an edit that stays within the bodies of functions, and that no other file can notice.
 * @module
 */
import type { Node, SourceFile } from "typescript/ast";
import type { Program } from "typescript/sync";
import type { Loaded } from "../program/session.ts";
import { commentsIn } from "../syntax/comment-places.ts";
import { isBody, isFromComment, topLevelOf } from "../syntax/nodes.ts";

/** Whether two versions of a file differ only within bodies, have the same comments, and emit the same declarations. */
export function onlyChangesBodies(
  before: SourceFile,
  after: SourceFile,
  { program, earlier }: Loaded,
): boolean {
  // CommonJS may export from anywhere in its code.
  if (!earlier || before.commonJsModuleIndicator || after.commonJsModuleIndicator) return false;
  if (commentsOf(before) !== commentsOf(after) || !haveSameFrame(before, after)) return false;
  const declarations = declarationsOf(program, after);
  return declarations !== undefined && declarations === declarationsOf(earlier.program, before);
}

function commentsOf({ text }: SourceFile): string {
  return Array.from(commentsIn(text), ({ source }) => source).join();
}

function haveSameFrame(before: SourceFile, after: SourceFile): boolean {
  const [was, is] = [topLevelOf(before), topLevelOf(after)];
  const isSame = (old: Node, now: Node): boolean =>
    before.text.slice(old.pos, old.end) === after.text.slice(now.pos, now.end) ||
    withoutBodies(old, before.text) === withoutBodies(now, after.text);
  return was.length === is.length && was.every((old, index) => isSame(old, is[index]!));
}

function withoutBodies(statement: Node, text: string): string {
  let [frame, from] = ["", statement.pos];
  const visit = (node: Node): void => {
    if (isFromComment(node)) return;
    if (!isBody(node)) return node.forEachChild(visit);
    frame += `${text.slice(from, node.pos)}{}`;
    from = node.end;
  };
  visit(statement);
  return frame + text.slice(from, statement.end);
}

/** All that other files can see of a file, as `tsc --incremental` judges it. It is undefined if that cannot be told. */
function declarationsOf(program: Program, file: SourceFile): string | undefined {
  if (program.getSyntacticDiagnostics([file.fileName]).length > 0) return undefined;
  const { diagnostics, outputFiles } = program.getDeclarationEmit([file.fileName]);
  const [output] = outputFiles.values();
  return diagnostics.length > 0 ? undefined : output?.text;
}

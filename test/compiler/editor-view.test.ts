import { join } from "node:path";
import { SyntaxKind } from "typescript/ast";
import { API, SymbolFlags, TypeFlags } from "typescript/sync";
import { expect, test } from "vitest";
import { inheritedBy } from "../../src/doclets/shared/inherited-members.ts";
import { Catalog } from "../../src/model/catalog.ts";
import { commentsOf } from "../../src/model/entities.ts";
import { plainText } from "../../src/model/rich-text.ts";
import { REPOSITORY } from "../support/folder.ts";
import { generate } from "../support/generate.ts";

/** What an editor offers on each export of a file, asked of the checker with none of the product's code. */
function editorView(cwd, entry) {
  const api = new API({ cwd });
  const { options } = api.parseConfigFile(join(cwd, "tsconfig.json"));
  const [program] = api.createSnapshot({ createPrograms: [{ rootFiles: [entry], compilerOptions: options }] })
    .operation.createdPrograms;
  const { checker } = program.getProject();
  const isPublic = (symbol) =>
    /^\w/.test(symbol.name) &&
    !/^__|^prototype$/.test(symbol.name) &&
    !checker.getJsDocTagsOfSymbol(symbol).some(({ name }) => /^(?:internal|hidden|private)$/.test(name)) &&
    symbol.declarations.every(
      (handle) =>
        handle.path.startsWith(cwd) &&
        !handle.path.includes("node_modules") &&
        ![...(handle.resolve().modifiers ?? [])].some(({ kind }) => kind === SyntaxKind.PrivateKeyword),
    );
  const opening = (symbol) => /^\w+ [a-z]+/.exec(checker.getDocumentationCommentOfSymbol(symbol))?.[0];
  const propertiesOf = (type) =>
    type.flags & (TypeFlags.Object | TypeFlags.Intersection)
      ? checker.getPropertiesOfType(type).filter(isPublic)
      : [];

  const view = checker.getExportsOfModule(checker.getSymbolOfSourceFile(entry)).flatMap((exported) => {
    const symbol = exported.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    if (!isPublic(symbol) || symbol.flags & (SymbolFlags.Module | SymbolFlags.Enum)) return [];
    const members = [
      ...(symbol.flags & SymbolFlags.Type ? propertiesOf(checker.getDeclaredTypeOfSymbol(symbol)) : []),
      ...(symbol.flags & SymbolFlags.Value ? propertiesOf(checker.getTypeOfSymbol(symbol)) : []),
    ].map((member) => ({ name: member.name, comment: opening(member) }));
    return [{ name: exported.name, comment: opening(symbol), members }];
  });
  api.close();
  return view;
}

/** The members that a reader finds on a declaration's page, or one click away on that of its type. */
function membersOf(declaration, catalog) {
  const { adopted, summarized, listed } = inheritedBy(declaration, catalog);
  const type = declaration.members.length === 0 && catalog.declaration(declaration.type?.[0]?.target);
  return [
    ...declaration.members,
    ...adopted,
    ...summarized,
    ...listed.flatMap(({ members }) => members),
    ...(type && type !== declaration ? membersOf(type, catalog) : []),
  ];
}

const wordsOf = (declarations) =>
  declarations
    .flatMap(commentsOf)
    .map(({ body }) => plainText(body).replace(/\s+/g, " "))
    .join(" ");

test.each([
  ["test/fixtures/shapes", "src/index.ts"],
  ["sample-project", "src"],
])("the model of %s has just what an editor shows", async (project, input) => {
  const cwd = join(REPOSITORY, project);
  const view = editorView(cwd, join(cwd, "src/index.ts"));
  const { project: model, diagnostics } = await generate({ cwd, inputs: [input], check: true });
  expect(diagnostics).toEqual([]);
  expect(view.flatMap(({ members }) => members).length).toBeGreaterThan(30);

  const catalog = new Catalog(model);
  const faults = view.flatMap(({ name, comment, members }) => {
    const declarations = catalog.declarations.filter((each) => catalog.qualifiedName(each) === name);
    if (declarations.length === 0) return [`${name} is missing`];
    const shown = declarations
      .flatMap((each) => membersOf(each, catalog))
      .filter((each) => /^(?:property|accessor|method)$/.test(each.kind));
    const named = (member) => shown.filter((each) => each.name === member.name);
    return [
      ...(comment && !wordsOf(declarations).includes(comment) ? [`${name} lacks its comment`] : []),
      ...members
        .filter((member) => named(member).length === 0)
        .map((member) => `${name}.${member.name} is missing`),
      ...members
        .filter((member) => member.comment && !wordsOf(named(member)).includes(member.comment))
        .map((member) => `${name}.${member.name} lacks its comment`),
      ...shown
        .filter((each) => /^\w/.test(each.name) && !members.some((member) => member.name === each.name))
        .map((each) => `${name}.${each.name} does not exist`),
    ];
  });
  expect(faults).toEqual([]);
});

/** Has the compiler judge what a model states. None of the product's rules is asked what is true. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { SyntaxKind } from "typescript/ast";
import { SymbolFlags } from "typescript/sync";
import { declarationCode, importLine, signatureCode } from "../../src/doclets/shared/code.ts";
import { asSeenFrom } from "../../src/doclets/shared/inherited-members.ts";
import { isDeclaration, isMember, mainComments, typeText } from "../../src/model/entities.ts";
import { asField } from "../../src/model/fields.ts";
import { hasName, membersOf } from "../../src/model/members.ts";
import { plainText } from "../../src/model/rich-text.ts";
import { writeFiles } from "../support/folder.ts";

const OPTIONS = {
  strict: true,
  module: 200,
  moduleResolution: 100,
  target: 99,
  noEmit: true,
  types: [],
  lib: ["lib.esnext.d.ts"],
};
const HIDING = /@(?:internal|hidden|ignore|private|package|access private)\b/;

/** A program of some files, which the caller disposes. */
export function programOf(api, files) {
  const snapshot = api.createSnapshot({ createPrograms: [{ rootFiles: files, compilerOptions: OPTIONS }] });
  return { program: snapshot.operation.createdPrograms[0], dispose: () => snapshot.dispose() };
}

/** Gives the false statements, each as `[file, message]`, and counts in `judged` how many were tried. */
export function judge(api, cwd, catalog, judged) {
  const faults = [];
  const claim = (kind, declaration, isTrue, message) => {
    judged[kind] = (judged[kind] ?? 0) + 1;
    if (!isTrue)
      faults.push([declaration.place.file, `${kind}: ${catalog.qualifiedName(declaration)}: ${message}`]);
  };
  const code = new Code(cwd, catalog);
  const probes = catalog.declarations.flatMap((each) => [
    ...importProbes(each),
    ...syntaxProbes(each, catalog),
  ]);
  const holders = catalog.declarations.filter(
    (each) => /class|interface/.test(each.kind) || (!isMember(each) && each.members.some(hasKey)),
  );
  for (const holder of holders)
    probes.push({ holder, text: code.instanceOf(holder) }, ...code.typeProbes(holder));

  const pathOf = (index) => join(cwd, `probes/${index}.ts`);
  writeFiles(
    cwd,
    Object.fromEntries(probes.map(({ text }, index) => [`probes/${index}.ts`, `${text}\nexport {};`])),
  );
  const { program, dispose } = programOf(
    api,
    probes.map((_, index) => pathOf(index)),
  );
  const { checker } = program.getProject();
  const mustCompile = probes.flatMap(({ kind }, index) => (kind === "syntax" ? [] : pathOf(index)));
  const errors = [...program.getSyntacticDiagnostics(), ...program.getSemanticDiagnostics(mustCompile)];
  for (const [index, { kind, declaration, holder, text }] of probes.entries()) {
    const error = errors.find(({ fileName }) => fileName === pathOf(index));
    if (!holder) claim(kind, declaration, !error, `${error?.text} in ${text}`);
    else {
      const [instance, statics] = program.getSourceFile(pathOf(index)).statements[0].parameters;
      for (const [node, isStatic] of [
        [instance, false],
        ...(holder.kind === "class" ? [[statics, true]] : []),
      ]) {
        const real = checker.getPropertiesOfType(checker.getTypeAtLocation(node)).filter(isVisible);
        judgeMembers(holder, rowsOf(holder, catalog, isStatic), real, checker, claim);
      }
    }
  }
  for (const declaration of catalog.declarations.filter((each) => !isMember(each) && each.place.column > 1)) {
    const [name, before] = code.writtenAt(declaration);
    const [own] = /w\d+on\w+(?= \*\/\nexport [\w ]+$)/.exec(before) ?? [];
    const shown = wordsOn(declaration);
    claim("comments", declaration, !own || shown.includes(own), `lacks ${own}`);
    // An alias may stand for another type, whose comment it then borrows.
    claim(
      "comments",
      declaration,
      shown.every((word) => word.endsWith(`on${name}x`) || (declaration.kind === "type" && !own)),
      `has ${shown}`,
    );
  }
  dispose();
  return faults;
}

const hasKey = (member) => isMember(member) && hasName(member) && member.kind !== "enum-member";
const wordsIn = (text) => text.match(/\bw\d+on\w+/g) ?? [];
const wordsOn = (declaration) => mainComments(declaration).flatMap(({ body }) => wordsIn(plainText(body)));
const commentOn = (node) => node.getSourceFile().text.slice(node.pos, node.getStart());

function rowsOf(holder, catalog, isStatic) {
  return membersOf(holder, catalog)
    .flatMap(({ members }) => members)
    .filter((member) => hasKey(member) && member.modifiers.includes("static") === isStatic)
    .map((member) => asSeenFrom(holder, member, catalog));
}

function isVisible(symbol) {
  const [node] = symbol.declarations.map((handle) => handle.resolve());
  const isPrivate = [...(node?.modifiers ?? [])].some(({ kind }) => kind === SyntaxKind.PrivateKeyword);
  return symbol.name !== "prototype" && !isPrivate && !(node && HIDING.test(commentOn(node)));
}

function judgeMembers(holder, rows, real, checker, claim) {
  const names = (list) =>
    list
      .map(({ name }) => name)
      .sort()
      .join();
  claim("members", holder, names(rows) === names(real), `shows ${names(rows)}, but has ${names(real)}`);
  for (const symbol of real) {
    const row = rows.find(({ name }) => name === symbol.name);
    if (!row) continue;
    const has = (modifier) => row.modifiers.includes(modifier);
    const isOptional = (symbol.flags & SymbolFlags.Optional) !== 0;
    claim(
      "optional",
      holder,
      has("optional") === isOptional,
      `${row.name} is ${isOptional ? "" : "not "}optional`,
    );
    const isReadonly = checker.isReadonlySymbol(symbol);
    if (row.kind !== "method")
      claim(
        "readonly",
        holder,
        (has("readonly") || (has("get") && !has("set"))) === isReadonly,
        `${row.name} is ${isReadonly ? "" : "not "}read-only`,
      );
    const own = symbol.declarations.flatMap((handle) => wordsIn(commentOn(handle.resolve())));
    const shown = wordsOn(row);
    // A member, or an overload, without a comment may inherit that of the member which it overrides.
    const isRight = (word) =>
      own.includes(word) ||
      (word.endsWith(`on${row.name}x`) && own.length < Math.max(1, row.signatures.length));
    claim(
      "comments",
      holder,
      own.every((word) => shown.includes(word)) && shown.every(isRight),
      `${row.name} shows ${shown}, but has ${own}`,
    );
  }
}

function importProbes(declaration) {
  return (declaration.imports ?? []).map((each) => {
    const line = importLine(declaration, each);
    const path = [/([\w$]+)(?: \})? from/.exec(line)[1], ...each.name.split(".").slice(1)].join(".");
    const isValue = !/interface|type|namespace/.test(declaration.kind);
    const isConstEnum = declaration.modifiers.includes("const");
    const use = !isValue || isConstEnum ? "" : `${each.typeOnly ? "type T = typeof" : "void"} ${path};`;
    // What is offered as a type only must not be a value.
    const refusal =
      each.typeOnly && use
        ? `${line.replace("import type", "import").replace(/(?<=import )\w+|(?:\w+|"[^"]*")(?: as \w+)?(?= \})/, (name) => (line.includes("{") ? `${name.split(" as ")[0]} as other` : "other"))};\n// @ts-expect-error\nvoid other;`
        : "";
    return { kind: "imports", declaration, text: `${line};\n${use}\n${refusal}` };
  });
}

function syntaxProbes(declaration, catalog) {
  const parent = catalog.parent(declaration);
  const lines = [
    declarationCode(declaration),
    ...declaration.signatures.map((each) =>
      signatureCode(declaration, each, isDeclaration(parent) ? parent : undefined),
    ),
  ];
  return lines
    .map(typeText)
    .filter((line) => line !== "" && !line.includes("…"))
    .map((line) => {
      // Pages write an accessor without parentheses, and a name as it is exported, which may be any text.
      const plain = line
        .replace("get/set ", "")
        .replace(
          /^((?:abstract |const )?(?:class|interface|enum|type|function|const|let|namespace) )(?!enum )(?:a name|[\w$.]+)/,
          "$1Name",
        );
      const holder = declaration.kind === "enum-member" ? "enum" : "declare class";
      const text = isMember(declaration)
        ? `${holder} A { ${plain.replace(/^new \w*/, "constructor")} }`
        : `${plain}${/class|interface|enum|namespace/.test(declaration.kind) ? " {}" : ""}`;
      return { kind: "syntax", declaration, text };
    });
}

/** Writes what a page shows as code that the compiler can compare with the sources. */
class Code {
  constructor(cwd, catalog) {
    Object.assign(this, { cwd, catalog });
  }

  /** The name at a declaration's place, and the text before it. */
  writtenAt({ place: { file, line, column } }) {
    const lines = readFileSync(join(this.cwd, file), "utf8").split("\n").slice(0, line);
    const last = lines.pop();
    return [/^[\w$]*/.exec(last.slice(column - 1))[0], [...lines, last.slice(0, column - 1)].join("\n")];
  }

  /** A name for a declaration that holds in any file. */
  pathTo(declaration) {
    const [name, before] = this.writtenAt(declaration);
    const space = /export namespace (\w+) \{\n(?:\/\*\*[^/]*\/\n)?export [\w ]+$/.exec(before)?.[1];
    return `import("../${declaration.place.file.replace(/ts$/, "js")}").${space ? `${space}.` : ""}${name}`;
  }

  head(holder) {
    const names = holder.typeParameters.map(({ name }) => name);
    const list = names.length > 0 ? `<${names.join(", ")}>` : "";
    return [
      list,
      /class|interface|type/.test(holder.kind) ? this.pathTo(holder) + list : `typeof ${this.pathTo(holder)}`,
    ];
  }

  instanceOf(holder) {
    const [list, type] = this.head(holder);
    return `function probe${list}(instance: ${type}, statics: ${holder.kind === "class" ? `typeof ${this.pathTo(holder)}` : "{}"}) {}`;
  }

  typeProbes(holder) {
    const [list, type] = this.head(holder);
    return rowsOf(holder, this.catalog, false).flatMap((row) => {
      const tokens = asField(row).type;
      const shown =
        tokens
          .map((each) => (each.target ? this.pathTo(this.catalog.get(each.target)) : (each.text ?? each)))
          .join("") || row.value;
      if (shown?.includes("…")) return [];
      const missing = row.modifiers.includes("optional") ? " | undefined" : "";
      const text = `function probe${list}(real: (${type})["${row.name}"], shown: (${shown})${missing}) { const a: typeof real = shown, b: typeof shown = real; }`;
      return [{ kind: "types", declaration: holder, text }];
    });
  }
}

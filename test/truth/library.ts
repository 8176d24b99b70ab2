/**
 * Generates small libraries from the parts of the language, freely combined. A comment holds one word, such as
 * `w7onSizex`, that names what it is written on. Whatever is hidden has `secret` in its comment, and mostly in its name.
 */

const HIDING_TAGS = ["@internal", "@hidden", "@ignore", "@private", "@package", "@access private"];
const PRIMITIVES = [
  "string",
  "number",
  "boolean",
  "Date",
  '"on" | "off"',
  "number[]",
  "string | null",
  "1 | 2",
];
const KEYS = ["size", "label", "depth", "owner", "tint", "mode", "run", "stop", "find"];

/** Mulberry32: the same seed gives the same numbers on every machine. */
function randomNumbers(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** The files of the library with this seed: `index.ts`, and the two that it exports from. */
export function library(seed) {
  const random = randomNumbers(seed);
  const chance = (share) => random() < share;
  const pick = (list) => list[Math.floor(random() * list.length)];
  const some = (list, share) => list.filter(() => chance(share));
  const maybe = (text, share = 0.3) => (chance(share) ? text : "");
  let count = 0;
  const doc = (name, share = 0.7) => maybe(`/** w${++count}on${name}x */\n`, share);
  const hiding = () => `/**\n * secret${++count}\n * ${pick(HIDING_TAGS)}\n */\n`;

  /** The types so far: how to name each, and its keys with `"optional"`, `"required"` or `"hidden"`. */
  const types = [];
  const visible = () => types.filter(({ isHidden }) => !isHidden);
  const reference = ({ name, isGeneric }, argument = pick(PRIMITIVES)) =>
    isGeneric ? `${name}<${argument}>` : name;

  function type(depth = 0) {
    if (depth > 1 || chance(0.4)) return pick(PRIMITIVES);
    const inner = () => type(depth + 1);
    return pick([
      () => (visible().length > 0 ? reference(pick(visible())) : "bigint"),
      () => `(${inner()})[]`,
      () => `(${inner()}) | undefined`,
      () => `(at: ${inner()}) => ${inner()}`,
      () => `[first: ${inner()}, second?: ${inner()}]`,
      () => `Promise<${inner()}>`,
      () =>
        `{ ${maybe("readonly ")}inner${maybe("?")}: ${inner()};\n${maybe(`${hiding()}secret${count}?: 1`)} }`,
    ])();
  }

  // A key has one type in a library, so that any type may extend any other.
  const typesOfKeys = new Map();
  const typeOf = (key) => typesOfKeys.get(key) ?? typesOfKeys.set(key, type()).get(key);
  const isMethod = (key) => KEYS.indexOf(key) > 5;

  function method(key, lead, mark, isClass) {
    const isOverloaded = key === "find";
    const forms = [
      `(at: number, by?: ${typeOf(key)}): string`,
      ...(isOverloaded ? ["(name: string): number"] : []),
    ];
    if (!isClass) return forms.map((form) => `${lead()}${key}${mark}${form};`).join("\n");
    if (!isOverloaded)
      return `${lead()}${key}(at: number, by?: ${typeOf(key)})${maybe(": string", 0.6)} { return ""; }`;
    return `${forms.map((form) => `${lead()}${key}${form};`).join("\n")}\n${key}(...all: any[]): any {}`;
  }

  function member(key, keys, isClass, isInherited) {
    const isHidden = chance(0.15);
    const isOptional =
      keys.get(key) !== "required" && !isInherited && !(isClass && isMethod(key)) && chance(0.3);
    // A member that is declared again over a hidden one is public only with a comment.
    const share = keys.get(key) === "hidden" ? 1 : 0.7;
    const lead = () => (isHidden ? hiding() : doc(key, share));
    keys.set(key, isHidden ? "hidden" : isOptional ? "optional" : "required");
    const mark = isOptional ? "?" : "";
    if (isMethod(key)) return method(key, lead, mark, isClass);
    if (key === "tint" && !isOptional) {
      const [get, set] = isClass ? [" { return null!; }", " {}"] : [";", ";"];
      return `${lead()}get ${key}(): ${typeOf(key)}${get}\n${maybe(`set ${key}(value: ${typeOf(key)})${set}`, 0.6)}`;
    }
    return `${lead()}${maybe("readonly ")}${key}${mark}: ${typeOf(key)}${isClass ? " = null!" : ""};`;
  }

  /** Members whose key no other type has, and so may have any type. */
  function ownMembers(isGeneric, isClass) {
    const key = `own${++count}`;
    const value = pick([
      '"a"',
      '"a" as const',
      "[1, 2]",
      "{ on: true }",
      "new Date()",
      "-1",
      `[{ ok: 1, ${hiding()}secret${count}: 2 }].length`,
    ]);
    const generic = pick([
      "T",
      "T[]",
      "T | null",
      "(item: T) => void",
      "{ item?: T }",
      "keyof T",
      "T extends string ? 1 : 2",
    ]);
    return [
      isGeneric ? `${doc(key)}${key}${maybe("?")}: ${generic}${isClass ? " = null!" : ""};` : "",
      isClass
        ? maybe(`${doc(`${key}v`)}${maybe("static ")}${maybe("readonly ")}${key}v = ${value};`, 0.5)
        : "",
      isClass ? maybe(`private secret${count} = 1;`) : "",
      maybe(`${hiding()}secret${count}h?: 1;`),
    ].join("\n");
  }

  function body(keys, isGeneric, isClass, required = []) {
    const own = KEYS.filter((key) => required.includes(key) || chance(0.25));
    return `{\n${own.map((key) => member(key, keys, isClass, required.includes(key))).join("\n")}\n${ownMembers(isGeneric, isClass)}\n}`;
  }

  const shownKeys = ({ keys }) => [...keys].flatMap(([key, state]) => (state === "hidden" ? [] : key));
  function computed(base, argument) {
    const name = reference(base, argument);
    const key = pick(shownKeys(base));
    const keys = new Map(base.keys);
    const [text, ...changes] = pick([
      [
        `Partial<${name}>`,
        () => keys.forEach((state, each) => state === "required" && keys.set(each, "optional")),
      ],
      [
        `Required<${name}>`,
        () => keys.forEach((state, each) => state === "optional" && keys.set(each, "required")),
      ],
      [`Readonly<${name}>`],
      key ? [`Omit<${name}, "${key}">`, () => keys.delete(key)] : [name],
      key
        ? [`Pick<${name}, "${key}">`, () => keys.forEach((_, each) => each !== key && keys.delete(each))]
        : [name],
    ]);
    for (const change of changes) change();
    return { text, keys };
  }

  const makers = {
    interface(name, isGeneric) {
      const base = chance(0.6) && pick(types.filter(({ kind }) => kind !== "other"));
      const argument = isGeneric && chance(0.5) ? "T" : undefined;
      const { text, keys } = !base
        ? { keys: new Map() }
        : chance(0.6)
          ? { text: reference(base, argument), keys: new Map(base.keys) }
          : computed(base, argument);
      return {
        keys,
        code: `interface ${name}${isGeneric ? "<T>" : ""}${base ? ` extends ${text}` : ""} ${body(keys, isGeneric, false)}`,
      };
    },
    class(name, isGeneric) {
      const base = chance(0.5) && pick(types.filter(({ kind }) => kind === "class"));
      const contract =
        chance(0.4) && pick(types.filter((each) => each.kind === "interface" && !each.isGeneric));
      const keys = new Map(base ? base.keys : []);
      const required = contract
        ? [...contract.keys].flatMap(([key, state]) => (state === "optional" ? [] : key))
        : [];
      for (const key of required) if (contract.keys.get(key) === "hidden") keys.set(key, "hidden");
      const clauses = `${base ? ` extends ${reference(base, isGeneric ? "T" : undefined)}` : ""}${contract ? ` implements ${contract.name}` : ""}`;
      return {
        keys,
        code: `${maybe("abstract ", 0.15)}class ${name}${isGeneric ? "<T>" : ""}${clauses} ${body(keys, isGeneric, true, required)}`,
      };
    },
    alias(name, isGeneric) {
      const base = pick(visible().filter(({ kind }) => kind !== "other"));
      const head = `type ${name}${isGeneric ? "<T>" : ""} =`;
      const own = new Map();
      if (!base || chance(0.3)) return { keys: own, code: `${head} ${body(own, isGeneric, false)};` };
      const { text, keys } = computed(base, isGeneric ? "T" : undefined);
      const shape = pick(["plain", "plain", "intersection", "mapped"]);
      if (shape === "plain") return { keys, code: `${head} ${text};` };
      if (shape === "intersection")
        return { keys, code: `${head} ${text} & {\n${ownMembers(isGeneric, false)}\n};` };
      const modifiers = [pick(["", "readonly ", "-readonly "]), pick(["", "?", "-?"])];
      const value = pick([`${text}[K]`, `${text}[K][]`, "boolean"]);
      return {
        kind: "other",
        keys,
        code: `${head} { ${modifiers[0]}[K in keyof ${text}]${modifiers[1]}: ${value} };`,
      };
    },
  };

  function value(name) {
    const entries = () =>
      `{ ${doc("size")}size: ${pick(["1", '"a"', "[true]", "(at = 0) => at"])},\n${maybe(`${hiding()}secret${count}: 1,`)} }`;
    const parameters = () =>
      `${pick(["at: number", "at = 0", "{ inner }: { inner: 1 }", '{ "a-b": ab }: { "a-b": 1 }'])}, by${maybe("?")}: ${type()}`;
    return pick([
      () => `function ${name}(${parameters()}) { return ${pick(["1", `[${entries()}]`])}; }`,
      () =>
        `function ${name}(at: ${type()}): 1;\n${doc(name)}export function ${name}(${parameters()}): 2;\nexport function ${name}(...all: any[]): any {}`,
      () => `const ${name} = ${entries()}${pick(["", " as const", " satisfies object"])};`,
      () => `const ${name} = (${parameters()}) => 1;`,
      () => `${pick(["const", "let"])} ${name}: ${type()} = null!;`,
      () =>
        `${maybe("const ")}enum ${name} { ${doc("Low")}Low, ${maybe(`${hiding()}secret${count},`)} High = 5 }`,
    ])();
  }

  const exported = [];
  function declaration(file) {
    const kind = pick(["interface", "interface", "class", "class", "alias", "alias", "value", "value"]);
    const isHidden = chance(0.12);
    const name = `${isHidden ? "Secret" : kind === "value" ? "thing" : "Kind"}${seed}n${++count}`;
    const space = chance(0.15) ? `Space${seed}n${count}` : undefined;
    const isGeneric = chance(0.3);
    const made = kind === "value" ? undefined : makers[kind](name, isGeneric);
    const code = made?.code ?? value(name);
    if (made) types.push({ kind, ...made, name: space ? `${space}.${name}` : name, isGeneric, isHidden });
    exported.push({ file, name: space ?? name, isValue: !space && (!made || kind === "class") });
    const lead = isHidden ? hiding() : doc(name);
    const statement = `${lead}export ${isHidden ? code.replace(/\/\*\* w\w+ \*\/(?=\nexport)/g, hiding).replace(/1;\n(?=export)/, () => `1;\n${hiding()}`) : code}`;
    return space ? `${doc(space)}export namespace ${space} {\n${statement}\n}` : statement;
  }

  const fileOf = (file) =>
    Array.from({ length: 2 + Math.floor(random() * 3) }, () => declaration(file)).join("\n\n");
  const first = fileOf("first");
  const imported = exported.map(({ name }) => name).join(", ");
  const second = `import { ${imported} } from "./first.js";\n\n${fileOf("second")}`;

  const spareNames = ["default", "delete", '"a name"'];
  const exportsFrom = (file) => {
    const from = `from "./${file}.js";`;
    if (chance(0.35))
      return pick([
        `export * ${from}`,
        `export * ${from}`,
        `export type * ${from}`,
        `export * as ${file}${seed} ${from}`,
      ]);
    return some(
      exported.filter((each) => each.file === file),
      0.8,
    )
      .map(({ name }) => {
        const other =
          chance(0.4) && spareNames.length > 0 && !name.startsWith("Secret")
            ? spareNames.splice(Math.floor(random() * spareNames.length), 1)[0]
            : `${name}Renamed`;
        return `export ${maybe("type ", 0.2)}{ ${pick([name, name, `${name} as ${other}`, `${name}, ${name} as ${other}`])} } ${from}`;
      })
      .join("\n");
  };
  return {
    "first.ts": first,
    "second.ts": second,
    "index.ts": `export const version = 1;\n${exportsFrom("first")}\n${exportsFrom("second")}`,
  };
}

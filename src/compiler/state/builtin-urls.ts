/**
 * Where built-in types are documented. A name is linked only if its address is known to exist.
 * @module
 */
const words = (list: string): string[] => list.split(" ");

const MDN = "https://developer.mozilla.org/docs/Web/JavaScript/Reference/";
const HANDBOOK = "https://www.typescriptlang.org/docs/handbook/";

const GLOBAL_OBJECTS = words(
  "AggregateError Array ArrayBuffer AsyncDisposableStack AsyncGenerator AsyncGeneratorFunction AsyncIterator Atomics BigInt " +
    "BigInt64Array BigUint64Array Boolean DataView Date DisposableStack Error EvalError FinalizationRegistry Float16Array " +
    "Float32Array Float64Array Function Generator GeneratorFunction Int16Array Int32Array Int8Array Intl Iterator JSON Map Math " +
    "Number Object Promise Proxy RangeError ReferenceError Reflect RegExp Set SharedArrayBuffer String SuppressedError Symbol " +
    "SyntaxError Temporal TypeError URIError Uint16Array Uint32Array Uint8Array Uint8ClampedArray WeakMap WeakRef WeakSet " +
    "Intl.Collator Intl.DateTimeFormat Intl.DisplayNames Intl.ListFormat Intl.Locale Intl.NumberFormat Intl.PluralRules " +
    "Intl.RelativeTimeFormat Intl.Segmenter",
);

/** Each with the type parameters that its heading in the handbook has. */
const UTILITY_TYPES = words(
  "Awaited<Type> Partial<Type> Required<Type> Readonly<Type> Record<Keys,Type> Pick<Type,Keys> Omit<Type,Keys> " +
    "Exclude<UnionType,ExcludedMembers> Extract<Type,Union> NonNullable<Type> Parameters<Type> ConstructorParameters<Type> " +
    "ReturnType<Type> InstanceType<Type> NoInfer<Type> ThisParameterType<Type> OmitThisParameter<Type> ThisType<Type> " +
    "Uppercase<StringType> Lowercase<StringType> Capitalize<StringType> Uncapitalize<StringType>",
);

const LANGUAGE: ReadonlyMap<string, string> = new Map([
  ...GLOBAL_OBJECTS.map((name): [string, string] => [name, `${MDN}Global_Objects/${name.replace(".", "/")}`]),
  ...words("Array Map Set").map((name): [string, string] => [
    `Readonly${name}`,
    `${MDN}Global_Objects/${name}`,
  ]),
  ...words("Iterable IterableIterator AsyncIterable AsyncIterableIterator").map((name): [string, string] => [
    name,
    `${MDN}Iteration_protocols`,
  ]),
  ...UTILITY_TYPES.map((heading): [string, string] => [
    heading.split("<")[0]!,
    `${HANDBOOK}utility-types.html#${heading.toLowerCase().replace(",", "-").replace(/[<>]/g, "")}`,
  ]),
]);

/** The address of a name from the compiler's ECMAScript library. */
export function languageUrl(name: string): string | undefined {
  return LANGUAGE.get(name);
}

/** The compiler's DOM library gives each interface's address in its comment. */
export function domUrl(documentation: string): string | undefined {
  return /\[MDN Reference\]\((https:\/\/developer\.mozilla\.org\/[^\s)]+)\)/.exec(documentation)?.[1];
}

const NODE_PAGES = new Set(
  words(
    "assert async_hooks buffer child_process cluster console crypto dgram diagnostics_channel dns events fs http http2 https " +
      "inspector module net os path perf_hooks process querystring readline repl sqlite stream string_decoder test timers tls " +
      "tty url util v8 vm worker_threads zlib",
  ),
);

/** The page of one of Node's modules. Its headings follow no one pattern, so no anchor is guessed. */
export function nodeUrl(module: string): string | undefined {
  const path = module.replace(/^node:/, "");
  const page = path === "stream/web" ? "webstreams" : path.split("/")[0]!;
  return NODE_PAGES.has(page) || page === "webstreams" ? `https://nodejs.org/api/${page}.html` : undefined;
}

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

/** The modules whose page has their name. */
const NODE_MODULES = words(
  "assert async_hooks buffer child_process cluster console crypto dgram diagnostics_channel dns domain events ffi fs http " +
    "http2 https inspector module net os path perf_hooks process punycode querystring readline repl sqlite stream " +
    "string_decoder test timers tls tty url util v8 vfs vm wasi worker_threads zlib",
);

/** The page of each module, and of each file of `@types/node` that declares globals. */
const NODE_PAGES: ReadonlyMap<string, string> = new Map([
  ...NODE_MODULES.map((name): [string, string] => [name, name]),
  ...Object.entries({
    sea: "single-executable-applications",
    "stream/consumers": "webstreams",
    "stream/iter": "stream_iter",
    "stream/web": "webstreams",
    trace_events: "tracing",
    "dom-events": "events",
    "web-globals": "globals",
    "web-globals/blob": "buffer",
    "web-globals/console": "console",
    "web-globals/crypto": "webcrypto",
    "web-globals/encoding": "util",
    "web-globals/events": "events",
    "web-globals/importmeta": "esm",
    "web-globals/messaging": "worker_threads",
    "web-globals/performance": "perf_hooks",
    "web-globals/streams": "webstreams",
    "web-globals/timers": "timers",
    "web-globals/url": "url",
  }),
]);

/** The names that are not on the page of the module or file that declares them. */
const NODE_NAMES: [home: string, names: RegExp, page: string][] = [
  ["async_hooks", /^(?:AsyncLocalStorage|AsyncResource|RunScope)/, "async_context"],
  ["crypto", /^(?:webcrypto|subtle|Crypto|CryptoKey|CryptoKeyPair|SubtleCrypto)$/, "webcrypto"],
  ["module", /^(?:NodeJS|NodeModule|NodeRequire|Require\w*)$/, "modules"],
  ["module", /^ImportMeta$/, "esm"],
  ["globals", /^ErrnoException$/, "errors"],
  ["globals", /^(?:Readable|Writable|ReadWrite)Stream$/, "stream"],
  [
    "globals",
    /^(?:AbortController|AbortSignal|DOMException|FormData|Headers|Request|Response)(?:Init)?$/,
    "globals",
  ],
];

/** Without `node:`, these are the names of npm packages. */
const PREFIX_ONLY = /^(?:ffi|sea|sqlite|test|vfs)(?:\/|$)/;

/** The module of Node's that an import would name, if there is one of that name. */
export function nodeModule(specifier: string): string | undefined {
  return PREFIX_ONLY.test(specifier) ? undefined : specifier.replace(/^node:/, "");
}

/**
 * The page for a dotted name of Node's. `home` is its module, or its file in `@types/node` without the extension.
 * The headings follow no one pattern, so no anchor is guessed.
 */
export function nodeUrl(home: string, names: readonly string[]): string | undefined {
  const page =
    NODE_NAMES.find(([from, pattern]) => from === home && names.some((name) => pattern.test(name)))?.[2] ??
    NODE_PAGES.get(home) ??
    NODE_PAGES.get(home.split("/")[0]!);
  return page && `https://nodejs.org/api/${page}.html`;
}

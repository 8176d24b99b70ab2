import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import type Handlebars from "handlebars";
import runtime from "handlebars/runtime.js";
import { Failure, reasonOf } from "../../support/diagnostic.ts";
import { decode, withNewlines } from "../../support/encoding.ts";
import { cached } from "../../support/collections.ts";
import { badgeText, filled, type Labels, translator, wordsFor } from "../../support/labels.ts";
import { ownFile } from "../../support/own-files.ts";
import { COMPILE_OPTIONS } from "./compile-options.ts";
import type { Views } from "./views.ts";

export type Render = <Name extends keyof Views>(name: Name, view: Views[Name]) => string;

/** No real page nests a template this deep. Stopping here avoids a stack overflow, on which Node may abort. */
const DEEPEST_RECURSION = 150;

const load = createRequire(import.meta.url);

/** The built-in templates by name, as `build.js` writes them. */
type BuiltIn = (helpers: object) => Record<string, TemplateSpecification>;

/** A template of the user's. */
interface OwnTemplate {
  file: string;
  text: string;
}

/** Loads the precompiled built-in templates. One of the user's replaces the template of the same name. */
export function loadTemplates(own: readonly OwnTemplate[], labels: Labels): Render {
  const library = (own.length === 0 ? runtime : load("handlebars")) as typeof Handlebars;
  const handlebars = library.create();
  handlebars.registerHelper(labelHelpers(labels, library));
  const builtIn = load(
    ownFile("dist", own.length === 0 ? "templates.cjs" : "templates-strict.cjs"),
  ) as BuiltIn;
  const compiled = builtIn(handlebars.helpers);
  const templates = new Map(
    Object.entries(compiled).map(([name, specification]) => [name, handlebars.template(specification)]),
  );

  for (const { file, text } of own) {
    const source = withTemplateErrors(file, () => handlebars.parse(text));
    const template = handlebars.compile(source, COMPILE_OPTIONS);
    const name = basename(file).slice(0, -".hbs".length);
    let depth = 0;
    templates.set(name.toLowerCase() in compiled ? name.toLowerCase() : name, (view, options) =>
      withTemplateErrors(file, () => {
        if (++depth > DEEPEST_RECURSION) throw new Error("it includes itself without end");
        const html = template(view, options);
        depth--;
        return html;
      }),
    );
  }
  for (const [name, template] of templates) handlebars.registerPartial(name, template);
  return (name, view) => templates.get(name)!(view);
}

/** `t` gives a label, which may mark words with a few tags. Its values are escaped, unless they come through `html`. */
function labelHelpers(
  labels: Labels,
  { SafeString, escapeExpression }: typeof Handlebars,
): Handlebars.HelperDeclareSpec {
  const t = translator(labels);
  const known = new Map<string, Handlebars.SafeString>();
  const asHtml = (label: string): string =>
    wordsFor(label, labels).replace(/<\/?(?:b|em|kbd|code)>|[&<>"]/g, (sign) =>
      sign.length > 1 ? sign : escapeExpression(sign),
    );
  return {
    t(label: string, ...values: unknown[]) {
      const words = cached(known, label, () => new SafeString(asHtml(label)));
      // The last argument is Handlebars' own.
      if (values.length === 1) return words;
      const escaped = values.slice(0, -1).map((value) => escapeExpression(value as string));
      return new SafeString(filled(words.toString(), escaped));
    },
    html: (markup: string) => new SafeString(markup),
    linkTo: (href: string, text: string) =>
      new SafeString(`<a href="${escapeExpression(href)}">${escapeExpression(text)}</a>`),
    badgeText: (badge: string) => badgeText(badge, t),
  };
}

export function readTemplates(directory: string | undefined): OwnTemplate[] {
  return (directory === undefined ? [] : templateFiles(directory)).map((file) => ({
    file,
    text: withTemplateErrors(file, () => withNewlines(decode(readFileSync(file), file).text)),
  }));
}

function templateFiles(directory: string): string[] {
  try {
    return readdirSync(directory, { recursive: true, encoding: "utf8" })
      .filter((path) => /\.hbs$/i.test(path))
      .sort()
      .map((path) => join(directory, path));
  } catch (cause) {
    throw new Failure("usage", `cannot read the templates: ${reasonOf(cause)}`, {
      place: { file: directory },
      cause,
    });
  }
}

function withTemplateErrors<T>(file: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (cause instanceof Failure) throw cause;
    const { lineNumber, column = 0, message } = cause as Error & { lineNumber?: number; column?: number };
    const line = lineNumber ?? Number(/^(?:Parse|Lexical) error on line (\d+)/.exec(message)?.[1]);
    const reason = message
      .replace(/ - \d+:\d+$/, "")
      .replace(/ in \[object Object\]/, "")
      .replace(/ on line \d+[:.]\n.*\n.*\n/, ": ")
      .split("\n")[0];
    throw new Failure("template", `the template failed: ${reason}`, {
      place: line ? { file, line, column: column + 1 } : { file },
      cause,
    });
  }
}

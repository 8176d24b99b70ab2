import type { CommandOptions } from "../options/types.ts";
import { readText, SILENTLY } from "../sources/decode.ts";
import { cached, groupBy } from "../support/collections.ts";
import type { Diagnostic } from "../support/diagnostic.ts";
import { plural } from "../support/words.ts";
import { printableLine, paint, printable, shownPath } from "./terminal.ts";

const DEFAULT_MAX_WARNINGS = 100;
const WIDEST_EXCERPT = 160;

/** Prints diagnostics to standard error for a person, or to standard output for a program. */
export function printDiagnostics(all: readonly Diagnostic[], options: CommandOptions): void {
  if (options.diagnostics === "json") {
    const listed = all.map((diagnostic) => ({
      ...diagnostic,
      ...(diagnostic.file && { file: shownPath(diagnostic.file) }),
    }));
    process.stdout.write(`${JSON.stringify(listed, null, 2).replace(/[\u007f-\u009f]/g, printable)}\n`);
    return;
  }
  if (all.length === 0) return;

  const warnings = all.filter(({ severity }) => severity === "warning");
  // Warnings are picked from each code in turn, so that many of one code cannot crowd out the others.
  const turns = [...groupBy(warnings, ({ code }) => code).values()].flatMap((group) => [...group.entries()]);
  const inTurn = turns.sort(([a], [b]) => a - b).map(([, warning]) => warning);
  const withheld = new Set(inTurn.slice(options.maxwarns ?? DEFAULT_MAX_WARNINGS));
  const shown = all.filter((diagnostic) => !withheld.has(diagnostic));
  if (options.diagnostics === "github") process.stdout.write(shown.map(asAnnotation).join(""));
  else process.stderr.write(asTexts(shown, options, paint).join(""));

  if (withheld.size > 0) {
    const byCode = [
      ...groupBy(
        warnings.filter((warning) => withheld.has(warning)),
        ({ code }) => code,
      ),
    ]
      .sort(([, a], [, b]) => b.length - a.length)
      .map(([code, group]) => `${group.length} ${code}`);
    process.stderr.write(
      `${withheld.size} more not shown (${byCode.join(", ")}); raise -Xmaxwarns to see them\n`,
    );
  }
  if (all.length === 1 && all[0]!.code === "usage") return;
  const errors = all.length - warnings.length;
  const totals = [
    ...(errors > 0 ? [plural(errors, "error")] : []),
    ...(warnings.length > 0 ? [plural(warnings.length, "warning")] : []),
  ];
  process.stderr.write(
    `${totals.join(", ")}${options.werror && errors === 0 ? ", and -Werror makes that a failure" : ""}\n`,
  );
}

/** Each diagnostic as a person reads it, with its line of the source. */
export function asTexts(
  diagnostics: readonly Diagnostic[],
  { encoding, verbose = false }: CommandOptions,
  style: typeof paint = (_, text) => text,
): string[] {
  const files = new Map<string, string[] | undefined>();
  const linesOf = (file: string): string[] | undefined =>
    cached(files, file, () => readText(file, { ...SILENTLY, encoding })?.split("\n"));
  return diagnostics.map((diagnostic) => asText(diagnostic, linesOf, verbose, style));
}

function asText(
  { severity, code, message, file, line, column }: Diagnostic,
  linesOf: (file: string) => string[] | undefined,
  verbose: boolean,
  style: typeof paint,
): string {
  const parts = [file && printableLine(shownPath(file)), line, column].filter((part) => part !== undefined);
  const place = file === undefined ? "" : `${style("bold", parts.join(":"))}: `;
  const label = style(severity === "error" ? "red" : "yellow", `${severity}:`);
  const head = `${place}${label} ${verbose ? printable(message) : printableLine(message)} ${style("dim", `[${code}]`)}\n`;
  const source = file && line ? linesOf(file)?.[line - 1] : undefined;
  if (source === undefined) return head;
  const at = (column ?? 1) - 1;
  const from = at > WIDEST_EXCERPT - 20 ? at - WIDEST_EXCERPT / 2 : 0;
  const lead = printable(source.slice(from, at)).replace(/[^\t]/gu, " ");
  return `${head}${printable(source.slice(from, from + WIDEST_EXCERPT))}\n${lead}${style("bold", "^")}\n`;
}

/** Formats a diagnostic so that GitHub Actions shows it in a pull request. Its path is relative to the repository. */
function asAnnotation({ severity, code, message, file, line, column }: Diagnostic): string {
  const escape = (text: string, signs: RegExp): string => printable(text.replace(signs, encodeURIComponent));
  const path = file && shownPath(file, process.env.GITHUB_WORKSPACE);
  const properties = Object.entries({ file: path, line, col: column, title: code }).flatMap(([name, value]) =>
    value === undefined ? [] : [`${name}=${escape(String(value), /[%\r\n:,]/g)}`],
  );
  return `::${severity} ${properties.join(",")}::${escape(message, /[%\r\n]/g)}\n`;
}

export function printNotes(notes: readonly string[]): void {
  for (const note of notes) process.stderr.write(`${paint("dim", "note:")} ${printableLine(note)}\n`);
}

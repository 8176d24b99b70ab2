/** Whether a module specifier names a package, rather than a file of the project. */
export function isPackage(specifier: string): boolean {
  return !/^[./#]/.test(specifier);
}

/** The package in a specifier such as `@scope/name/tools`. */
export function packageNameOf(specifier: string): string {
  return /^(?:@[^/]+\/)?[^/]*/.exec(specifier)![0];
}

/** The name that users import a package by. For `@types/name` that is `name`. */
export function importedName(name: string): string {
  return name.replace(/^@types\/(.+)__/, "@$1/").replace(/^@types\//, "");
}

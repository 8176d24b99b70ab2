import { dirname, resolve } from "node:path";
import type { SourceFile } from "typescript/ast";
import { createFileSystemLayer } from "typescript/fs";
import { API, type ParsedCommandLine, type Program, type Snapshot } from "typescript/sync";
import { SILENTLY, type Decoding } from "../../sources/decode.ts";
import { isFile, upward } from "../../sources/disk.ts";
import type { LibrarySources } from "../../sources/libraries.ts";
import { readPackage, stringField } from "../../sources/packages/manifest.ts";
import type { Toolchain } from "../../sources/packages/toolchain.ts";
import { seek } from "../../sources/sought.ts";
import { filesBelow, isSourceFolder } from "../../sources/source-files.ts";
import { append, cached } from "../../support/collections.ts";
import { COMPONENT_EXTENSION, isInstalledBelow, isWithin, pathKey, toPosix } from "../../support/paths.ts";
import type { Doc } from "../syntax/doc.ts";
import { withTunedCollector } from "./collector.ts";
import type { ComponentFile } from "./component-files.ts";
import { compilerExecutable, requireNode } from "./executable.ts";
import { guarded } from "./guarded.ts";
import { survey, type Survey } from "./survey.ts";
import { tethered } from "./tether.ts";
import { toolchainOf } from "./toolchain.ts";
import { programInput, withBases, type ProgramInput } from "./tsconfig.ts";

/** The comments before each position of a file. */
export type KnownDocs = WeakMap<SourceFile, Map<number, Doc[]>>;

/** A library as the compiler has loaded it. */
export interface Loaded {
  api: API;
  program: Program;
  input: ProgramInput;
  /** The text of the files that the compiler must not read from the disk, as it would decode them wrongly or look for a build. */
  overrides: [file: string, text: string][];
  /** The library's own files among the program's, by the compiler's key for them. */
  ownFiles: Set<string>;
  /** Whether any of them may add to another module. If none does, no symbol needs merging. */
  hasAugmentations: boolean;
  /** Whether any of them may have a tag that hides. If none does, no member overrides a hidden one. */
  hasHidingTags: boolean;
  /** The keys of those that may declare globals, or add to another package. */
  ambient: Set<string>;
  /** Those of them whose comments may declare things. */
  tagged: string[];
  /** The .vue and .svelte files, by the names of the scripts that stand for them. */
  components: Map<string, ComponentFile>;
  /** The files that may hold each framework's components. */
  frameworks: Map<string, string[]>;
  /** For each set of custom tags. The compiler keeps the tree of a file that has not changed, so these last too. */
  docs: Map<string, KnownDocs>;
  /** The keys of the files that were edited since the last run, if the program is otherwise that run's. */
  edited: string[] | undefined;
  /** That run's program, for as long as the library is being read. */
  earlier: KeptProgram | undefined;
  /** The name of the npm package that a file which is not the library's own belongs to. */
  packageOf(file: string): string | undefined;
}

interface KeptProgram {
  snapshot: Snapshot;
  program: Program;
  /** The input and overrides that the program was made from. */
  recipe: string;
  /** The files and the frameworks that it was found to have. */
  extent?: string;
}

/** An import can only lead to a component that has its stand-in already, so all that the library may have get one. */
function componentFilesOf({ directory, roots }: LibrarySources): string[] {
  const tops = [directory, ...roots.filter((root) => !isWithin(directory, root))];
  return tops
    .flatMap((top) => filesBelow(top, { ...SILENTLY, enter: isSourceFolder }))
    .filter((file) => COMPONENT_EXTENSION.test(file) && !isFile(`${file}.d.ts`) && !isFile(`${file}.ts`))
    .map(toPosix);
}

/** The name on the disk of a file of the program. */
export function fileOnDisk({ components }: Loaded, fileName: string): string {
  return components.get(fileName)?.file ?? fileName;
}

/** The tree of an input. */
export function treeOfInput({ program, components }: Loaded, file: string): SourceFile | undefined {
  const standIns = ["ts", "tsx", "js", "jsx"].map((extension) => `${toPosix(file)}.${extension}`);
  return program.getSourceFile(standIns.find((name) => components.has(name)) ?? file);
}

/** The compiler's process. In watch mode it outlives a run, and reuses what it has parsed. */
export class Session {
  readonly #api: API;
  readonly #untether: () => void;
  readonly #kept = new Map<string, KeptProgram>();
  /** The name of the package that each file or folder is in. */
  readonly #packages = new Map<string, string | undefined>();
  readonly #docs: Loaded["docs"] = new Map();
  readonly #configs = new Map<string, ParsedCommandLine>();
  readonly #surveys = new Map<string, Survey>();
  #edited: string[] | undefined;

  constructor(cwd: string) {
    requireNode();
    [this.#api, this.#untether] = tethered(() =>
      guarded(() => withTunedCollector(() => new API({ cwd, tsserverPath: compilerExecutable() }))),
    );
  }

  /** Names the files that were edited since the last run. Without them, files may also have come or gone. */
  refresh(edited: string[] | undefined): void {
    this.#edited = edited;
    for (const file of edited ?? []) this.#surveys.delete(pathKey(file));
    if (!edited) this.#surveys.clear();
    this.#packages.clear();
    this.#configs.clear();
  }

  get api(): API {
    return this.#api;
  }

  get toolchain(): Toolchain {
    return toolchainOf(this.#api, this.#parseConfig);
  }

  readonly #parseConfig = (file: string): ParsedCommandLine =>
    cached(this.#configs, resolve(file), () => {
      seek(() => withBases(resolve(file)));
      return this.#api.parseConfigFile(file);
    });

  load(sources: LibrarySources, tsconfig: string | undefined, decoding: Decoding): Loaded {
    const api = this.#api;
    const input = programInput(this.#parseConfig, sources, tsconfig, decoding.report);
    const overrides: Loaded["overrides"] = sources.manifests.map(([file, text]) => [toPosix(file), text]);
    const decoded = new Set<string>();
    let [hasAugmentations, hasHidingTags] = [false, false];
    const ambient: string[] = [];
    const tagged: string[] = [];
    const components: Loaded["components"] = new Map();
    const frameworks: Loaded["frameworks"] = new Map();
    let namesComponents = false;
    const decode = (files: readonly string[]): void => {
      for (const file of files.filter((name) => !decoded.has(name))) {
        decoded.add(file);
        const found = cached(this.#surveys, pathKey(file), () => survey(file, decoding.encoding));
        for (const fault of found.faults) decoding.report(...fault);
        hasAugmentations ||= found.hasAugmentations;
        hasHidingTags ||= found.hasHidingTags;
        if (found.isAmbient && !found.component) ambient.push(file);
        if (found.isTagged && !found.component) tagged.push(file);
        namesComponents ||= found.namesComponents;
        const [name, text] = found.component?.standIn ?? [file, found.override];
        for (const framework of found.frameworks) append(frameworks, framework, name);
        if (found.component) components.set(name, found.component);
        if (text !== undefined) overrides.push([name, text]);
        decoded.add(name);
      }
    };
    const inputs = new Set(sources.files.map(pathKey));
    // The inputs may lie in several packages, as those of a monorepo do.
    const owners = new Set(
      [sources.directory, ...sources.files.map(dirname)].map((folder) => this.#packageIn(folder)),
    );
    const isOwn = (file: string): boolean => {
      if (inputs.has(pathKey(file))) return true;
      if (!file.startsWith("/") && !/^[a-z]:/i.test(file)) return false;
      if (file.endsWith(".json") || isInstalledBelow(sources.directory, file)) return false;
      const owner = this.#packageIn(dirname(file));
      return owner === undefined || owners.has(owner);
    };

    let nearby: string[] | undefined;
    const addComponents = (): void => decode(namesComponents ? (nearby ??= componentFilesOf(sources)) : []);

    decode(sources.files.map(toPosix));
    addComponents();
    input.rootFiles = input.rootFiles.map(
      (file) => this.#surveys.get(pathKey(file))?.component?.standIn[0] ?? file,
    );
    // Imports lead to more of the library's files, and one of those may need decoding too.
    for (;;) {
      const known = overrides.length;
      const { kept, earlier } = this.#program(sources, input, overrides);
      const { program } = kept;
      const names = program.getSourceFileNames();
      const own = names.filter(isOwn);
      decode(own);
      addComponents();
      if (overrides.length > known) {
        earlier?.snapshot.dispose();
        continue;
      }
      kept.extent = [...names, ...frameworks.keys()].join("\n");
      const keyOf = (file: string): string => api.getCanonicalFileName(file);
      const ownFiles = new Set(own.map(keyOf));
      const edited = new Set(this.#edited?.map(keyOf));
      return {
        api,
        program,
        input,
        overrides,
        ownFiles,
        hasAugmentations,
        hasHidingTags,
        ambient: new Set(ambient.map(keyOf)),
        tagged,
        components,
        frameworks,
        docs: this.#docs,
        edited:
          earlier?.extent === kept.extent ? names.map(keyOf).filter((key) => edited.has(key)) : undefined,
        earlier,
        packageOf: (file) => cached(this.#packages, file, () => this.#packageIn(dirname(file))),
      };
    }
  }

  /** `earlier` is given if the program is an update of it, and must then be disposed of. */
  #program(
    sources: LibrarySources,
    input: ProgramInput,
    overrides: Loaded["overrides"],
  ): { kept: KeptProgram; earlier?: KeptProgram } {
    const { directory: key, shadowed } = sources;
    const recipe = JSON.stringify([input, overrides, shadowed]);
    const old = this.#kept.get(key);
    const keep = (snapshot: Snapshot, program: Program): KeptProgram => {
      this.#kept.set(key, { snapshot, program, recipe });
      return this.#kept.get(key)!;
    };
    if (old?.recipe === recipe && this.#edited) {
      const snapshot = old.snapshot.update({
        fileNotifications: { changed: this.#edited },
        ensurePrograms: true,
      });
      return { kept: keep(snapshot, snapshot.getProgram(old.program.id)!), earlier: old };
    }
    const snapshot = this.#api.createSnapshot({
      // The rules decide what is hidden, so emitted declarations must be whole.
      createPrograms: [{ ...input, compilerOptions: { ...input.compilerOptions, stripInternal: false } }],
      ...(overrides.length + shadowed.length > 0 && {
        fileSystem: createFileSystemLayer(overrides, { removedPaths: shadowed.map(toPosix) }),
      }),
      ...(old && { fileNotifications: { invalidateAll: true } }),
    });
    old?.snapshot.dispose();
    return { kept: keep(snapshot, snapshot.operation.createdPrograms[0]) };
  }

  /** Frees a library's program, which a run that will not be repeated has no more use for. */
  release(sources: LibrarySources): void {
    this.#kept.get(sources.directory)?.snapshot.dispose();
    this.#kept.delete(sources.directory);
  }

  #packageIn(directory: string): string | undefined {
    return cached(this.#packages, directory, () => {
      const [, parent] = upward(directory);
      return (
        stringField(readPackage(directory, SILENTLY).manifest, "name") ??
        (parent === undefined ? undefined : this.#packageIn(parent))
      );
    });
  }

  /** In watch mode, the process may have died while nothing was asked of it. */
  get isAlive(): boolean {
    try {
      this.#api.parseCommandLine([]);
      return true;
    } catch {
      return false;
    }
  }

  close(): void {
    try {
      this.#api.close();
    } catch {
      // The process has died, and the run has already said so.
    }
    this.#untether();
  }
}

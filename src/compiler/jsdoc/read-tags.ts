/**
 * In JSDoc a comment says where a thing belongs, whatever the code around it does. This pass runs once the code has been
 * read, and declares or completes what the tags name.
 * @module
 */
import { isMember } from "../../model/entities.ts";
import type { Declaration } from "../../model/project.ts";
import { compare, groupBy } from "../../support/collections.ts";
import type { Reader } from "../reader/reader.ts";
import type { File } from "../reader/source-files.ts";
import { fileCommentOf } from "../rules/own-comment.ts";
import { taggedFiles } from "../rules/scope.ts";
import { tagsIn } from "../syntax/doc.ts";
import { parseNamePath } from "../syntax/name-tags.ts";
import { borrowedBy } from "./borrows.ts";
import { claimsIn, claimsPage, type Claim } from "./claims.ts";
import { nameInCode } from "./name-paths.ts";
import { Owners } from "./owners.ts";
import { placeClaim } from "./place.ts";
import { promote } from "./promote.ts";

/** Queues the pass. */
export function readTags(reader: Reader): void {
  const steps = stepsOf(reader);
  // The queue reads all the code that one step declares before it runs the next.
  const queueStep = (): void =>
    reader.during("tags", { name: "JSDoc's tags" }, () => {
      if (!steps.next().done) queueStep();
    });
  if (reader.loaded.tagged.length > 0) queueStep();
}

function* stepsOf(reader: Reader): Generator<void> {
  const files = taggedFiles(reader);
  const owners = new Owners(reader);
  addModulePaths(reader, owners, files);
  const claims = files.flatMap((file) => claimsIn(reader, file));
  const claimed = new Set(claims.map(({ code }) => code));
  const placed = new Map<Claim, Declaration>();
  const attempt = (claim: Claim, work: () => void): void => reader.attempt(claim.name, claim.doc.scope, work);
  const place = (claim: Claim): void =>
    attempt(claim, () => {
      const declaration = placeClaim(reader, owners, claim);
      if (declaration) placed.set(claim, declaration);
      notePaths(owners, claim, declaration);
    });

  // Owners come before their members.
  const rank = (claim: Claim): number => claim.owner.length + (claimsPage(claim) ? 0 : 1000);
  for (const round of groupBy(
    claims.toSorted((a, b) => rank(a) - rank(b)),
    rank,
  ).values()) {
    round.forEach(place);
    yield;
    for (const claim of round.filter(
      (each) => claimsPage(each) && placed.has(each) && each.file.isJavaScript,
    ))
      attempt(claim, () => promote(reader, placed.get(claim)!, claim, claimed));
    yield;
  }
  for (const claim of claims) if (placed.has(claim)) borrowedBy(reader, owners, claim, claims).forEach(place);
  for (const [claim, declaration] of placed) listUnderOwner(reader, owners, claim, declaration);
  for (const owner of new Set([...placed.values()].map((each) => reader.registry.containers.get(each)!)))
    if (owner.kind !== "module") sortBySource(owner);
  owners.publish();
}

function notePaths(
  owners: Owners,
  { owner, name, code, sign, namesOwner, kind }: Claim,
  declaration: Declaration | undefined,
): void {
  if (!declaration) {
    // A local of some name says nothing of the API's thing of that name.
    if (namesOwner || kind === "external" || claimsPage({ kind })) owners.hide([...owner, name]);
  } else if (!isMember(declaration) || (sign !== "#" && declaration.members.length > 0)) {
    // An alias is one more name.
    const own = code && namesOwner ? parseNamePath(nameInCode(code) ?? "").name : "";
    for (const each of new Set([name, own || name])) owners.add([...owner, each], declaration);
  }
}

/** `@module a/b` names the file and its default export, and `a/b~Name` is what it declares. */
function addModulePaths(reader: Reader, owners: Owners, files: readonly File[]): void {
  const declared = groupBy(
    [...new Set(reader.registry.decisions().map(([, declaration]) => declaration))].filter(
      (each) => each && reader.registry.containers.get(each)?.kind === "module",
    ),
    (each) => each!.place.file,
  );
  for (const file of files) {
    const written = tagsIn(fileCommentOf(reader, file), "module")[0]?.subject;
    if (written === undefined) continue;
    const { owner, name } = parseNamePath(written);
    const path = [...owner, name];
    const module = reader.registry.modules.get(file.node);
    if (module) owners.add(path, module);
    else owners.hide(path);
    const own = (declared.get(file.name) ?? []) as Declaration[];
    for (const declaration of own) owners.add([...path, declaration.name], declaration);
    const main =
      own.find((each) => each.modifiers.includes("default")) ??
      own.find((each) => name.endsWith(`/${each.name}`));
    if (main) owners.add(path, main);
  }
}

/** An export stays in its module, and the namespace that its comment names links to it. */
function listUnderOwner(
  reader: Reader,
  owners: Owners,
  { owner, name, file, namesOwner }: Claim,
  declaration: Declaration,
): void {
  const namespace = namesOwner && !isMember(declaration) ? owners.find(owner, file) : undefined;
  if (
    namespace?.kind !== "namespace" ||
    namespace === reader.registry.containers.get(declaration) ||
    namespace === declaration
  )
    return;
  if (!namespace.reexports?.some(({ source }) => source.target === declaration.id))
    (namespace.reexports ??= []).push({ name, source: { text: declaration.name, target: declaration.id } });
}

function sortBySource({ members, place: home }: Declaration): void {
  const fileOf = ({ place }: Declaration): string => (place.file === home.file ? "" : place.file);
  members.sort(
    (a, b) =>
      Number(a.derived ?? false) - Number(b.derived ?? false) ||
      (a.derived ? 0 : compare(fileOf(a), fileOf(b)) || a.place.line - b.place.line),
  );
}

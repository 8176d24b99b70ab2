/** The value under `key`, made and stored on first use. */
export function cached<K, V>(
  map: { get(key: K): V | undefined; has(key: K): boolean; set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  const known = map.get(key);
  if (known !== undefined || map.has(key)) return known as V;
  const value = make();
  map.set(key, value);
  return value;
}

/** Adds a value to the list under `key`. */
export function append<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const list = map.get(key);
  if (list) list.push(value);
  else map.set(key, [value]);
}

/** Groups items, keeping the order in which keys first appear. */
export function groupBy<K, V>(items: Iterable<V>, keyOf: (item: V) => K): Map<K, V[]> {
  const groups = new Map<K, V[]>();
  for (const item of items) append(groups, keyOf(item), item);
  return groups;
}

/** Orders by code unit, so that no output depends on the locale. */
export function compare(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Sorts a copy as a dictionary would: by letters first, and by case only to break a tie. */
export function alphabetical<T>(items: Iterable<T>, nameOf: (item: T) => string): T[] {
  return [...items]
    .map((item) => {
      const name = nameOf(item);
      return { item, name, folded: name.toLowerCase() };
    })
    .sort((a, b) => compare(a.folded, b.folded) || compare(a.name, b.name))
    .map(({ item }) => item);
}

/** The index of the last of the ascending `starts` that is at most `offset`. */
export function indexAt(starts: readonly number[], offset: number): number {
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle]! <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Something of the earlier release, and of the later. */
export type Both<T> = readonly [before: T, after: T];

export function both<T, R>([before, after]: Both<T>, map: (each: T, side: 0 | 1) => R): Both<R> {
  return [map(before, 0), map(after, 1)];
}

/** A copy without the room that an array keeps for growing, which is most of a short one. For lists that are kept. */
export function compact<T>(items: readonly T[]): T[] {
  return items.slice();
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Adds a piece to a run of text. A string joins the one before it, and an empty one adds nothing. */
export function addPiece<T>(pieces: (string | T)[], piece: string | T): void {
  const last = pieces.at(-1);
  if (typeof piece === "string" && typeof last === "string") pieces[pieces.length - 1] = last + piece;
  else if (piece !== "") pieces.push(piece);
}

export function joinStrings<T>(pieces: readonly (string | T)[]): (string | T)[] {
  const joined: (string | T)[] = [];
  for (const piece of pieces) addPiece(joined, piece);
  return joined;
}

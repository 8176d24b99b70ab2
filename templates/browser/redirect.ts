// The script of the pages that lead to another. Unlike a refresh, it keeps the anchor, or translates one of TypeDoc's.
const { to = "", anchors } = document.currentScript!.dataset;
if (anchors === undefined) location.replace(to + location.search + location.hash);
else {
  const byAnchor = new Map(Object.entries(JSON.parse(anchors) as Record<string, string>));
  const anchor = decodeURIComponent(location.hash.slice(1)).toLowerCase();
  // A number after a member's name stands for one of its overloads.
  location.replace(byAnchor.get(anchor) ?? byAnchor.get(anchor.replace(/-\d+$/, "")) ?? to);
}

export {};

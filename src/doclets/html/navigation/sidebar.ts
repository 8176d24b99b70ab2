import { urlTo } from "../../shared/addresses.ts";
import { kindName } from "../../shared/grouping.ts";
import { type Branch, navigationTree } from "../../shared/navigation.ts";
import type { SiteBase } from "../../shared/site-base.ts";
import { Trait, type NavigationNode } from "./site-data.ts";

/** The sidebar's tree in the form that the browser script reads. */
export function navigationOf(site: SiteBase): NavigationNode[] {
  const destinationOf = ({ target, guide, reexportedBy }: Branch): [url: string, kind: string] => {
    if (target) return [urlTo("", site.addresses.of(target)), kindName(target)];
    if (guide) return [urlTo("", { page: site.guides.get(guide.id)!.path }), "guide"];
    // A name from another package leads to its row.
    return reexportedBy
      ? [urlTo("", { ...site.addresses.of(reexportedBy), anchor: "section-reexports" }), "re-export"]
      : ["", ""];
  };
  const nodeOf = (branch: Branch): NavigationNode => {
    const { name, isDeprecated, reexportedBy, children } = branch;
    const traits = (isDeprecated ? Trait.deprecated : 0) | (reexportedBy ? Trait.reexported : 0);
    const node: NavigationNode = [name, ...destinationOf(branch), traits];
    if (children.length > 0) node[4] = children.map(nodeOf);
    return node;
  };
  return navigationTree(site).map(nodeOf);
}

/** Small stand-ins for installed packages, as files to add to a project. */
export function installed(name, declarations) {
  return {
    [`node_modules/${name}/package.json`]: { name, version: "1.0.0", types: "index.d.ts" },
    [`node_modules/${name}/index.d.ts`]: declarations,
  };
}

const attributes = Array.from({ length: 40 }, (_, index) => `attribute${index}?: string;`).join(" ");

/** A library of components, under a name that the product cannot know. */
export const VIEWS = installed(
  "views",
  `export type View = string | null;
  export interface Attributes { ${attributes} }
  export interface Component<P> { (props: P): View; displayName?: string }
  export declare function withRef<P>(render: (props: P, ref: unknown) => View): Component<P & {
    /** The element. */
    ref?: unknown;
  }>;
  export declare class Base<P> { constructor(props: P); props: P }
  export type AnyComponent<P> = Component<P> | (new (props: P) => Base<P>);
  export declare function themed<P>(component: AnyComponent<P>): AnyComponent<P>;
  export declare function cached<P>(component: (props: P) => View): Component<P>;`,
);

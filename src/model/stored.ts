import type { Project } from "./project.ts";

/** The content of `api.json`. */
export interface ApiFile extends Project {
  /** Changes only when old files need a migration, which every later release then has. */
  formatVersion: 1;
}

/** Decides which storage a class gets: the one that was asked for, unless its own module shows that renaming would change it. */
import type * as t from "@babel/types";
import type { Storage } from "../../common/options.js";
import { parentOf, type Site } from "../../tree/site.js";
import type { ClassFacts } from "../analyse/facts.js";
import type { Hazard } from "../hazards/hazard.js";
import { hazardInClass } from "../hazards/in-class.js";
import { ModuleHazards } from "../hazards/in-module.js";
import type { Host } from "../host.js";
import { EXACT_STORAGE, STORAGES } from "../storage.js";

export interface StorageChoice {
  storage: Storage;
  /** Why that is not the storage that was asked for. */
  fallback: Hazard | undefined;
}

export function chooseStorage(facts: ClassFacts, host: Host): StorageChoice {
  const { storage } = host.options;
  const isAtRisk = STORAGES[storage].renames && facts.names.length > 0;
  const fallback = isAtRisk
    ? (hazardInClass(facts, host.visitorKeys) ?? hazardsAround(facts.site, host).of(facts.site))
    : undefined;
  return { storage: fallback ? EXACT_STORAGE : storage, fallback };
}

const hazardsByProgram = new WeakMap<t.Node, ModuleHazards>();

/** Those of the module that holds the site, as it was when this was first asked. */
export function hazardsAround(site: Site, host: Host): ModuleHazards {
  let program = site;
  while (program.node.type !== "Program") program = parentOf(program);
  const hazards = hazardsByProgram.get(program.node) ?? new ModuleHazards(program, host.visitorKeys);
  hazardsByProgram.set(program.node, hazards);
  return hazards;
}

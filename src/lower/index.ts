/**
 * Lowers one class: analyse → plan → emit. Only the names that the class itself declares are
 * rewritten; the host then visits the classes inside it.
 */
import type * as t from "@babel/types";
import { isAnonymousFunction, isField, unwrap } from "../tree/shapes.js";
import type { Site } from "../tree/site.js";
import { traceOf } from "../tree/trace.js";
import { analyseClass } from "./analyse/index.js";
import { checkClass, checkPlan } from "./check.js";
import { emitClass } from "./emit/index.js";
import type { ClassHelpers, CountedHelpers, Host, LoweredClass } from "./host.js";
import { isTypeOnly, normaliseMembers } from "./normalise.js";
import { hazardsAround } from "./plan/fallback.js";
import { planClass } from "./plan/index.js";
import { STORAGES } from "./storage.js";

/** Notes what the module shows of its classes. A host whose tree other tools change calls this before they do. */
export function readModule(program: Site, host: Host): void {
  if (STORAGES[host.options.storage].renames) hazardsAround(program, host);
}

export function lowerClass(site: Site<t.Class>, host: Host, given: ClassHelpers): LoweredClass {
  readModule(site, host);
  const helpers = counted(given);
  const facts = analyseClass(site, host, normaliseMembers(site, host, helpers));
  checkClass(facts, host);
  const plan = planClass(facts, host);
  checkPlan(plan, host);
  return emitClass(plan, host, helpers);
}

function counted(helpers: ClassHelpers): CountedHelpers {
  let areUsed = false;
  return {
    reference(name) {
      areUsed = true;
      return helpers.reference(name);
    },
    setUp: () => helpers.setUp(),
    areUsed: () => areUsed,
  };
}

export function needsLowering(node: t.Class, host: Host): boolean {
  if (node.type === "ClassDeclaration" && node.declare) return false;
  return node.body.body.some((member) => {
    if ("key" in member && (member.key as t.Node).type === "PrivateName") return true;
    if (member.type === "StaticBlock") return host.options.classFields === "all" && !traceOf(member).isHook;
    if (!isField(member) || isTypeOnly(member, host)) return false;
    return host.options.classFields === "all" || namesLoweredClass(member, host);
  });
}

/** In `[key] = class { #x }` the inner class needs the key's value, which only a lowered field keeps. */
function namesLoweredClass(field: t.ClassBody["body"][number], host: Host): boolean {
  if (!("computed" in field && field.computed && "value" in field && field.value)) return false;
  const value = unwrap(field.value);
  return value.type === "ClassExpression" && isAnonymousFunction(value) && needsLowering(value, host);
}

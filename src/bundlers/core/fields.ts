/** To learn whether a tool defines or assigns the fields of a TypeScript file, have it compile this in the file's place. */
import type { PublicFields } from "../../common/options.js";

export const FIELD_PROBE = "export class Probe { field = 1; }";

export const fieldsIn = (compiled: string): PublicFields => (/this\.field\s*=/.test(compiled) ? "assign" : "define");

import type * as t from "@babel/types";
import { append } from "../../common/groups.js";
import { firstAtLeast } from "../../standalone/lines.js";

/** The offsets of a node, or of any other stretch of the text. */
export type Stretch = Pick<t.Node, "start" | "end">;

export const WHOLE_FILE: Stretch = { start: 0, end: Infinity };

/** For each name, the parts of a file in which something holds of it. All are added before the first is asked for. */
export class Regions {
  private readonly stretches = new Map<string, Stretch[]>();
  private readonly merged = new Map<string, number[]>();

  add(name: string, stretch: Stretch): void {
    append(this.stretches, name, stretch);
  }

  has(name: string, offset: number): boolean {
    const stretches = this.stretches.get(name);
    if (!stretches) return false;
    const bounds = this.merged.get(name) ?? merge(stretches);
    this.merged.set(name, bounds);
    // Starts and ends take turns, so an offset is inside if an odd number of bounds come before it.
    return firstAtLeast(bounds, offset + 1) % 2 === 1;
  }
}

function merge(stretches: Stretch[]): number[] {
  const bounds: number[] = [];
  for (const { start, end } of (stretches as { start: number; end: number }[]).sort((a, b) => a.start - b.start)) {
    const last = bounds.length - 1;
    if (start <= (bounds[last] ?? -1)) bounds[last] = Math.max(bounds[last] as number, end);
    else bounds.push(start, end);
  }
  return bounds;
}

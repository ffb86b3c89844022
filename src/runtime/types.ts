/** The private members of one object, by name. Nothing on its prototype chain is shared with user code. */
export type PrivateRecord = Record<string, unknown>;

/**
 * Marks a key of the records' prototype as a field, which a stage must check. It is a type, so that the lowering and the
 * runtime agree on the value at no cost in bytes.
 */
export type FieldMark = 0;

/** Where the records of one class evaluation live. */
export interface RecordMap {
  get(object: unknown): PrivateRecord | undefined;
  /** `again` says that the record takes the place of a stage. */
  set(object: object, record: PrivateRecord, again?: boolean): unknown;
}

/** Gives the object's record or, on a miss, a guard that looks again when it is used. Never throws. */
export type LookUp = (object: unknown) => PrivateRecord;

export interface Store extends RecordMap {
  of: LookUp;
}

export type Constructor<Arguments extends unknown[], Instance> = new (...values: Arguments) => Instance;

export type MakeStore = (Record: { prototype?: unknown }, members: PrivateRecord, storage?: RecordMap) => Store;

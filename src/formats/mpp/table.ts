// The tables of an .mpp: tasks, links, resources and so on. Each is a storage with three pairs of streams, an index
// and its data: one pair for each half of the rows, and one for the values that only some rows have.
// A stream may go on past the count in its header, with rows from an earlier save.
import { Bytes } from './bytes.ts';
import { HEAD_BITS, readFieldMap, type FieldMap } from './field-map.ts';
import type { ProjectFile } from './project-file.ts';
import { refuseDamaged, refuseMpp } from './refusals.ts';

export interface TableKind {
  /** What its rows are, in the plural. */
  noun: string;
  storage: string;
  /** The numbers by which the project's properties know its field map and its count of deleted rows. */
  map: number;
  number: number;
  mostRows: number;
  /** A password against changes leaves its records as they are. */
  isNeverMasked?: boolean;
  /** The field map must have all of these. */
  fields: { uid: number; name?: number } & Record<string, number>;
}

export interface Table {
  rows: Row[];
  /** The records of rows that the planner left empty. */
  blanks: Bytes[];
}

const PROPERTY = { map: 0x20000, firstHalf: 0x3000000, deletions: 0x800000 };
const INDEX = { flags: 4, count: 8 };
const HEAD = { valueCount: 2, offset: 4 };
const VALUE = { uid: 0, offset: 4, field: 8 };
const [INDEX_MARK, FIRST_HEAD, FIRST_VALUE, VALUE_SIZE, BLANK_SIZE] = [0xfadfadba | 0, 16, 24, 12, 16];
const [DELETED, BLANK] = [2, 4];

interface Half {
  index: Bytes;
  count: number;
  head: (row: number) => Bytes;
  record: (row: number) => Bytes;
}

/** By the row's unique id, and then by field. A broken value refuses the file only if it is needed. */
type Values = Map<number, Map<number, () => Bytes>>;
type Stream = (name: string, isMasked?: boolean) => Bytes;

interface Layout {
  map: FieldMap;
  halves: Half[];
  values: Values;
}

/** Some tables begin with a few rows of MS Project's own, such as the resource of unassigned work. */
const isBuiltIn = (uid: number): boolean => uid >> 4 === -0x1000;

export class Row {
  readonly uid: number;
  private readonly layout: Layout;
  private readonly at: number;

  constructor(layout: Layout, at: number, uidField: number) {
    this.layout = layout;
    this.at = at;
    this.uid = this.int(uidField);
  }

  /** The fields that it has a value for, of those that only some rows have. */
  get filled(): number[] {
    return [...(this.layout.values.get(this.uid)?.keys() ?? [])];
  }

  cell(field: number): Bytes | undefined {
    const { map, halves, values } = this.layout;
    const place = map.places.get(field);
    if (place?.in === 'record') return halves[place.half].record(this.at).part(place.offset);
    return values.get(this.uid)?.get(field)?.();
  }

  int(field: number): number {
    return this.cell(field)?.int() ?? 0;
  }

  flag(field: number): boolean {
    const place = this.layout.map.places.get(field);
    if (place?.in !== 'head') return false;
    const head = this.layout.halves[place.half].head(this.at);
    return (head.byte(HEAD_BITS + (place.bit >> 3)) & (1 << (place.bit & 7))) !== 0;
  }
}

function readHalf(index: Bytes, data: Bytes, expectedSize: number): Half {
  const count = index.int(INDEX.count);
  const room = index.length - FIRST_HEAD;
  // A later version may have longer heads than its map suggests.
  const size = room % expectedSize !== 0 && room % count === 0 ? room / count : expectedSize;
  if (index.int() !== INDEX_MARK || count < 0 || count * Math.max(size, HEAD_BITS) > room)
    refuseDamaged(`the index of ${index.subject} is broken`);
  const head = (row: number): Bytes => index.part(FIRST_HEAD + row * size, size);
  return { index, count, head, record: (row) => data.part(head(row).int(HEAD.offset)) };
}

function readValues(stream: Stream): Values {
  const index = stream('VarMeta');
  const values: Values = new Map();
  const count = index.int(INDEX.count);
  if (count <= 0) return values;
  const data = stream('Var2Data');
  // Values that overlap could stand for far more than the file holds.
  let room = 2 * data.length;
  for (let at = 0; at < count; at++) {
    const entry = index.part(FIRST_VALUE + at * VALUE_SIZE, VALUE_SIZE);
    const [uid, offset] = [entry.int(VALUE.uid), entry.int(VALUE.offset)];
    const size = data.has(offset, 4) ? data.int(offset) : -1;
    if (data.has(offset + 4, size) && (room -= size) < 0) refuseDamaged(`parts of ${data.subject} overlap`);
    const value = (): Bytes => data.part(offset + 4, size);
    values.set(uid, (values.get(uid) ?? new Map<number, () => Bytes>()).set(entry.short(VALUE.field), value));
  }
  return values;
}

function fieldMapOf({ properties }: ProjectFile, { map, fields, noun }: TableKind): FieldMap {
  const [whole, firstHalf] = [PROPERTY.map, PROPERTY.firstHalf].map((key) => properties.get(key + map));
  const found = whole && firstHalf && readFieldMap(whole, firstHalf);
  if (!found || Object.values(fields).some((field) => !found.places.has(field)))
    refuseDamaged(`it does not say how its ${noun} are stored`);
  return found;
}

/** The file has no checksums, but it says some things twice. Where those disagree, a row would be lost unseen. */
function sortOutRows(layout: Layout, { noun, fields }: TableKind, admitsDeleting: boolean): Table {
  const [{ count, head, record }, second] = layout.halves;
  const refuseLoss = (): never => refuseDamaged(`some of its ${noun} cannot be found`);
  if (second.count !== count) refuseLoss();
  const table: Table = { rows: [], blanks: [] };
  const [uids, offsets] = [new Set<number>(), new Set<number>()];
  let hasDroppedValues = false;
  for (let at = 0; at < count; at++) {
    const [flags, valueCount] = [head(at).short(), head(at).short(HEAD.valueCount)];
    const offset = head(at).int(HEAD.offset);
    const row = flags & (DELETED | BLANK) ? undefined : new Row(layout, at, fields.uid);
    if (row && (row.filled.length < valueCount || offsets.has(offset))) refuseLoss();
    // A task or resource that is stored twice is one task or resource.
    if (row && !(fields.name && uids.has(row.uid))) {
      uids.add(row.uid);
      if (!isBuiltIn(row.uid)) table.rows.push(row);
    } else hasDroppedValues ||= valueCount > 0;
    if (flags & DELETED) {
      if (!admitsDeleting) refuseLoss();
      continue;
    }
    offsets.add(offset);
    if (flags & BLANK) table.blanks.push(record(at).part(0, BLANK_SIZE));
  }
  const hasStrayName = [...layout.values].some(([uid, own]) => !uids.has(uid) && own.has(fields.name ?? -1));
  if (hasDroppedValues && hasStrayName) refuseLoss();
  return table;
}

export function readTable(file: ProjectFile, kind: TableKind): Table {
  const { noun, mostRows } = kind;
  const stream: Stream = (name, isMasked) =>
    file.stream([kind.storage, name], `its ${noun}`, isMasked) ?? refuseDamaged(`its ${noun} are missing`);
  const map = fieldMapOf(file, kind);
  const halves = ['Fixed', 'Fixed2'].map((name, at) =>
    readHalf(stream(`${name}Meta`), stream(`${name}Data`, !kind.isNeverMasked), map.headSizes[at]),
  );
  const [{ index, count }] = halves;
  if (count > mostRows) refuseMpp(`has over ${mostRows.toLocaleString('en')} ${noun}, which is the limit`);
  const deletions = file.properties.get(PROPERTY.deletions + kind.number)?.int();
  const admitsDeleting = (index.int(INDEX.flags) & DELETED) !== 0 || deletions !== 0;
  return sortOutRows({ map, halves, values: readValues(stream) }, kind, admitsDeleting);
}

// Makes a compound file safe for the `cfb` library, which trusts what it reads: it follows a chain of sectors that
// loops until memory runs out, and gives a stream that is cut short as if it were whole.
// The layout is in Microsoft's [MS-CFB].
import { Bytes } from './bytes.ts';
import { refuseDamaged, refuseMpp } from './refusals.ts';

const HEADER = { version: 26, directory: 48, smallTable: 60, moreTables: 68, moreCount: 72, tables: 76 };
const ENTRY = { nameLength: 64, type: 66, left: 68, right: 72, child: 76, start: 116, size: 120 };
const [HEADER_SIZE, ENTRY_SIZE, TABLES_IN_HEADER] = [512, 128, 109];
const [STORAGE, STREAM, ROOT] = [1, 2, 5];
const [NONE, END_OF_CHAIN] = [-1, -2];
/** A stream below the first size lies in sectors of the second, which together are the root's stream. */
const [SMALL_STREAM, SMALL_SECTOR] = [4096, 64];

/** An .mpp has some 150 entries, and a few more for each embedded object. */
const MOST_ENTRIES = 50_000;
/** What the library may copy: so many times the file, and so many bytes. */
const [MOST_COPIES, MOST_COPIED] = [32, 192 * 1024 * 1024];

const CONTENTS = 'its table of contents';
const refuseBroken = (): never => refuseDamaged(`${CONTENTS} is broken`);
const refuseCutShort = (): never => refuseDamaged('it ends before its contents do');

/** Sectors of one size, each of which may belong to one chain. */
class Chains {
  readonly isUsed: Uint8Array;
  readonly next: (sector: number) => number;
  private readonly size: number;
  private readonly room: number;

  /** `room` is the number of bytes that there are for the sectors. */
  constructor(size: number, room: number, next: Chains['next']) {
    this.size = size;
    this.room = room;
    this.next = next;
    this.isUsed = new Uint8Array(Math.ceil(room / size));
  }

  /** The last sector of a file may lack its padding, so only `needed` bytes of it must be there. */
  claim(sector: number, needed = this.size): number {
    if (sector < 0) refuseBroken();
    if (sector * this.size + Math.max(1, Math.min(needed, this.size)) > this.room) refuseCutShort();
    if (this.isUsed[sector]++) refuseDamaged('two of its parts overlap');
    return sector;
  }

  /** A chain with no `length` fills its sectors. */
  follow(start: number, length?: number): number[] {
    const chain: number[] = [];
    for (let sector = start; sector >= 0; sector = this.next(sector))
      chain.push(this.claim(sector, length && length - chain.length * this.size));
    if (chain.length * this.size < (length ?? 0)) refuseDamaged('one of its parts ends too soon');
    return chain;
  }
}

class Sectors {
  readonly file: Bytes;
  readonly size: number;
  readonly chains: Chains;
  /** The sectors of the table that says which sector follows each. */
  readonly table: number[] = [];
  private readonly view: DataView;

  constructor(bytes: Uint8Array) {
    if (bytes.length < 3 * HEADER_SIZE) refuseCutShort();
    this.file = Bytes.of(bytes, CONTENTS);
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const version = this.file.short(HEADER.version);
    if (version !== 3 && version !== 4) refuseDamaged('its header is broken');
    this.size = version === 3 ? HEADER_SIZE : 4096;
    this.chains = new Chains(this.size, Math.max(0, bytes.length - this.size), (sector) =>
      this.intIn(this.table, 4 * sector),
    );

    let hasEnded = false;
    const addTables = (list: Bytes): void => {
      for (let at = 0; at < list.length; at += 4) {
        if (list.int(at) < 0) hasEnded = true;
        else if (hasEnded) refuseBroken();
        else this.table.push(this.chains.claim(list.int(at)));
      }
    };
    addTables(this.file.part(HEADER.tables, 4 * TABLES_IN_HEADER));
    let more = this.file.int(HEADER.moreTables);
    for (let left = this.file.int(HEADER.moreCount); left > 0; left--) {
      const start = this.placeIn([this.chains.claim(more)], 0);
      addTables(this.file.part(start, this.size - 4));
      more = this.file.int(start + this.size - 4);
    }
    if (more >= 0) refuseBroken();
  }

  /** Where in the file a byte of a chain lies. */
  placeIn(chain: readonly number[], offset: number): number {
    const sector = chain[Math.floor(offset / this.size)] ?? refuseBroken();
    return (sector + 1) * this.size + (offset % this.size);
  }

  intIn(chain: readonly number[], offset: number): number {
    return this.file.int(this.placeIn(chain, offset));
  }

  setIn(chain: readonly number[], offset: number, value: number): void {
    this.view.setInt32(this.placeIn(chain, offset), value, true);
  }
}

/** Follows the tree of entries and the chain of each stream, and gives the storage that each entry is in. */
function checkDirectory(sectors: Sectors, directory: readonly number[]): Map<number, number> {
  const { file, chains } = sectors;
  const entryAt = (index: number): Bytes =>
    file.part(sectors.placeIn(directory, index * ENTRY_SIZE), ENTRY_SIZE);
  const root = entryAt(0);
  if (root.byte(ENTRY.type) !== ROOT) refuseBroken();
  const room = Math.max(0, root.int(ENTRY.size));
  chains.follow(root.int(ENTRY.start), room);
  const smallTable = chains.follow(file.int(HEADER.smallTable));
  const small = new Chains(SMALL_SECTOR, room, (sector) => sectors.intIn(smallTable, 4 * sector));

  const parents = new Map<number, number>();
  const waiting = [[root.int(ENTRY.child), 0]];
  for (const [index, parent] of waiting) {
    if (index === NONE) continue;
    const entry = entryAt(index);
    const [type, size] = [entry.byte(ENTRY.type), entry.int(ENTRY.size)];
    if (parents.has(index) || entry.short(ENTRY.nameLength) > ENTRY.nameLength) refuseBroken();
    parents.set(index, parent);
    waiting.push([entry.int(ENTRY.left), parent], [entry.int(ENTRY.right), parent]);
    if (type === STORAGE) waiting.push([entry.int(ENTRY.child), index]);
    else if (type !== STREAM || size < 0) refuseBroken();
    else if (size > 0) (size < SMALL_STREAM ? small : chains).follow(entry.int(ENTRY.start), size);
  }
  return parents;
}

/** The library also reads what is not in use, and its walk of the tree takes cubic time at worst. */
function clearUnchecked(sectors: Sectors, directory: readonly number[], parents: Map<number, number>): void {
  const { chains, table, size, file } = sectors;
  const listed = Math.min(chains.isUsed.length, (table.length * size) / 4);
  for (let sector = 0; sector < listed; sector++)
    if (!chains.isUsed[sector]) sectors.setIn(table, 4 * sector, NONE);
  for (let at = 0; at < directory.length * size; at += ENTRY_SIZE) {
    const index = at / ENTRY_SIZE;
    if (index > 0 && !parents.has(index)) sectors.setIn(directory, at + ENTRY.nameLength, 0);
    for (const field of [ENTRY.left, ENTRY.right, ENTRY.child]) sectors.setIn(directory, at + field, NONE);
    if (index === 0 || file.byte(sectors.placeIn(directory, at + ENTRY.type)) === STREAM) continue;
    sectors.setIn(directory, at + ENTRY.start, END_OF_CHAIN);
    sectors.setIn(directory, at + ENTRY.size, 0);
  }
}

/** From the directory on, the library copies a chain from each sector that it has not yet seen to the chain's end. */
function checkCopying({ chains, table, size }: Sectors, first: number): void {
  const count = chains.isUsed.length;
  const listed = (table.length * size) / 4;
  const isSeen = new Uint8Array(count);
  let left = Math.min(MOST_COPIES * count, MOST_COPIED / size);
  for (let step = 0; step < count; step++) {
    let sector = (first + step) % count;
    if (isSeen[sector]) continue;
    for (; sector >= 0; sector = sector < listed ? chains.next(sector) : NONE) {
      if (sector >= count) refuseCutShort();
      if (--left < 0) refuseMpp('is stored in more scattered pieces than Leeway can put together');
      isSeen[sector] = 1;
    }
  }
}

/** A copy that holds only what was checked, and the storage that each entry of its directory is in. */
export function checkSectors(bytes: Uint8Array): { safe: Uint8Array; parents: Map<number, number> } {
  // Node's own `slice` would not copy. The copy keeps Node's type, which the library reads faster.
  const safe = Uint8Array.prototype.slice.call(bytes);
  const sectors = new Sectors(safe);
  const directory = sectors.chains.follow(sectors.file.int(HEADER.directory));
  if (directory.length * sectors.size > MOST_ENTRIES * ENTRY_SIZE)
    refuseMpp(`has more than ${MOST_ENTRIES.toLocaleString('en')} parts, which is the limit`);
  const parents = checkDirectory(sectors, directory);
  clearUnchecked(sectors, directory, parents);
  checkCopying(sectors, directory[0]);
  return { safe, parents };
}

// Writes small .mpp files. Only what the reader needs is in them, so MS Project would not open one.
import CFB from 'cfb';

const EPOCH = Date.UTC(1983, 11, 31);
const tenthsAt = (iso) => (Date.parse(`${iso}Z`) - EPOCH) / 6000;
const daysAt = (iso) => Math.floor(tenthsAt(iso.length > 10 ? iso : `${iso}T00:00`) / 14400);

function numberIn(size, write) {
  return (value = 0) => {
    const bytes = Buffer.alloc(size);
    bytes[write](value);
    return bytes;
  };
}
const short = numberIn(2, 'writeUInt16LE');
const int = numberIn(4, 'writeInt32LE');
const double = numberIn(8, 'writeDoubleLE');
const join = (...parts) => Buffer.concat(parts.flat(2));
const padded = (bytes, size) => Buffer.concat([bytes], size);
const text = (value) => (Buffer.isBuffer(value) ? value : Buffer.from(`${value}\0`, 'utf16le'));
const date = (iso) => (iso ? join(short(tenthsAt(iso) % 14400), short(daysAt(iso))) : int(-1));
const hours = (count) => int(count === undefined ? -1 : count * 600);
const units = (count = 1) => double(count * 10000);
const raw = (value) => Buffer.from(value, 'latin1');

function guid(value = '0'.repeat(32)) {
  const bytes = Buffer.from(value.replaceAll('-', ''), 'hex');
  for (const [from, to] of [
    [0, 4],
    [4, 6],
    [6, 8],
  ])
    bytes.subarray(from, to).reverse();
  return bytes;
}

/** A value that was picked from the lookup value with this unique id or GUID. */
export const picked = (uid, id) => padded(join(short(uid < 0 ? 0x0401 : 0x0701), int(uid), guid(id)), 26);

/** Shifts are pairs of hours. */
function day(shifts) {
  if (!shifts) return padded(short(1), 60);
  const starts = padded(join(shifts.map(([from]) => short(from * 600))), 12);
  const lengths = shifts.map(([from, until]) => int((until - from) * 600));
  return padded(join(short(0), short(shifts.length), int(0), starts, lengths), 60);
}
const week = (days = {}) => join('sun mon tue wed thu fri sat'.split(' ').map((name) => day(days[name])));
const named = (name) =>
  join(int(text(name).length), padded(text(name), 4 * Math.ceil((name.length + 1) / 2)));

function calendarHours({ days, exceptions = [], workWeeks = [] }) {
  const period = ({ from, to = from }) => [short(daysAt(from)), short(daysAt(to))];
  return join(
    week(days),
    int(exceptions.length),
    exceptions.map(({ shifts = [], type = 1, pattern = [], ...rest }) => [
      padded(join(period(rest)), 12),
      day(shifts),
      int(type),
      padded(Buffer.from(pattern), 12),
      named('Days off'),
    ]),
    int(workWeeks.length),
    workWeeks.map((each) => [week(each.days), padded(join(period(each)), 12), named('Summer')]),
  );
}

/** Each period is its start and its units. */
const availability = (periods) =>
  join(
    padded(short(periods.length), 12),
    periods.map(([from, count]) => padded(join(int(tenthsAt(from)), units(count)), 20)),
  );

/** Each field has its number and its form. Those of `values` are stored only for the rows that have them. */
const TABLES = {
  tasks: {
    storage: 'TBkndTask',
    map: 0x14,
    number: 1,
    halves: [
      {
        uid: [86, int],
        id: [23, int],
        milestone: [24],
        summary: [92],
        external: [232],
        ignoresResourceCalendar: [399],
        cost: [5, double],
        constraint: [17, short],
        constraintDate: [18, date],
        levelingDelay: [20, int],
        hours: [29, hours],
        remaining: [31, hours],
        percent: [32, short],
        start: [35, date],
        finish: [36, date],
        lateStart: [39, date],
        lateFinish: [40, date],
        actualStart: [41, date],
        actualFinish: [42, date],
        created: [93, date],
        resume: [99, date],
        format: [181, short],
        level: [249, short],
        calendar: [401, int],
        deadline: [437, date],
      },
      {
        guid: [1143, guid],
        order: [1145, double],
        active: [1279],
        manual: [1280],
        manualStart: [1283, date],
        manualFinish: [1284, date],
        manualHours: [1288, hours],
        manualFormat: [1289, short],
      },
    ],
    values: {
      name: [14, text],
      notes: [15, raw],
      baselineStart: [43, date],
      text1: [51, text],
      text2: [54, text],
      number1: [87, double],
      externalId: [255, int],
      date9: [273, date],
      text28: [334, text],
      text30: [336, text],
      outlineCode1: [417, text],
      subprojectOffset: [458, int],
    },
  },
  resources: {
    storage: 'TBkndRsc',
    map: 0x15,
    number: 2,
    halves: [
      {
        uid: [27, int],
        id: [0, int],
        isWork: [298],
        units: [4, units],
        calendar: [56, int],
        from: [57, date],
        to: [58, date],
      },
      { guid: [728, guid] },
    ],
    values: {
      name: [1, text],
      group: [3, text],
      notes: [20, raw],
      text30: [244, text],
      availability: [276, availability],
    },
  },
  calendars: {
    storage: 'TBkndCal',
    map: 0x16,
    number: 3,
    halves: [{ uid: [9, int], base: [6, int], resource: [7, int] }, { guid: [27, guid] }],
    values: { name: [1, text], hours: [8, calendarHours] },
  },
  assignments: {
    storage: 'TBkndAssn',
    map: 0x17,
    number: 4,
    halves: [{ uid: [0, int], task: [1, int], resource: [2, int], units: [7, units] }, { guid: [636, guid] }],
    values: { work: [49, double] },
  },
  links: {
    storage: 'TBkndCons',
    map: 0x18,
    number: 5,
    halves: [
      { uid: [0, int], from: [2, int], to: [5, int], type: [7, short], format: [10, short], lag: [9, int] },
      { guid: [21, guid] },
    ],
    values: {},
  },
  choices: {
    storage: 'TBkndOutlCode',
    map: 0x19,
    number: 8,
    halves: [{ uid: [1, int] }, { guid: [19, guid] }],
    values: { value: [22, text] },
  },
};

const MARK = Buffer.from('baaddffa', 'hex');
const mapEntry = (field, offset, type) =>
  padded(join(int(0), padded(short(offset), 8), padded(short(field), 8), short(type)), 28);

/** A row may be `deleted`, `blank`, or `stale`, which puts it past the count. Those come last. */
function writeTable({ halves, values }, rows, isReversed) {
  const live = rows.filter(({ stale }) => !stale);
  const valuesOf = (row) =>
    row.deleted || row.blank ? [] : Object.entries(values).filter(([name]) => row[name] !== undefined);
  const streams = {};
  const maps = halves.map((half, at) => {
    const fields = Object.entries(half);
    if (isReversed) fields.reverse();
    let size = 0;
    const map = fields.map(([, [field, form]]) =>
      form ? mapEntry(field, (size += form().length) - form().length, 3) : mapEntry(field, 0xffff, 0x64),
    );
    if (at === 0) map.push(...Object.values(values).map(([field]) => mapEntry(field, 0xffff, 8)));
    const records = rows.map((row) =>
      row.blank && at === 0
        ? join(int(row.uid), int(row.id), double(row.order))
        : join(fields.map(([name, [, form]]) => form?.(row[name]) ?? [])),
    );
    let offset = 0;
    const heads = rows.map((row, index) => {
      const bits = Buffer.alloc((map.length >> 3) + 1);
      fields.forEach(
        ([name, [, form]], bit) => (bits[bit >> 3] |= Number(!!(form ?? row[name])) << (bit % 8)),
      );
      const flags = row.deleted ? 2 : row.blank ? 4 : 0;
      const head = join(at ? int(0) : [short(flags), short(valuesOf(row).length)], int(offset), bits);
      offset += records[index].length;
      return head;
    });
    const name = at ? 'Fixed2' : 'Fixed';
    streams[`${name}Meta`] = join(MARK, int(4), int(live.length), int(offset), heads);
    streams[`${name}Data`] = join(records);
    return join(map);
  });

  let offset = 0;
  const stored = live.flatMap((row) =>
    valuesOf(row).map(([name, [field, form]]) => {
      const value = form(row[name]);
      const entry = join(int(row.uid), int(offset), short(field), short(0));
      offset += 4 + value.length;
      return { entry, data: join(int(value.length), value) };
    }),
  );
  const entries = stored.map(({ entry }) => entry);
  streams.VarMeta = join(MARK, int(0), int(stored.length), int(0), int(0), int(offset), entries);
  if (stored.length > 0) streams.Var2Data = join(stored.map(({ data }) => data));
  return { streams, maps };
}

function properties(list) {
  const entries = list.map(([key, value]) =>
    join(int(value.length), int(key), int(0), padded(value, value.length + (value.length % 2))),
  );
  return join(Buffer.alloc(12), int(list.length), entries);
}

function aliasList(aliases) {
  const entries = Object.entries(aliases);
  let offset = 8 + 8 * entries.length;
  const places = entries.map(([field, alias]) => [
    int(0x0b400000 + Number(field)),
    int((offset += text(alias).length) - text(alias).length),
  ]);
  return join(int(offset), int(offset), int(entries.length), places, Object.values(aliases).map(text));
}

const OFFICE_DAY = [
  [8, 12],
  [13, 17],
];

/** Tasks are numbered from 1, last a day, and have the unique id of their number plus 100, as in `msProject`. */
function withDefaults({ tasks = [], links = [], resources = [], assignments = [], calendars = [], ...rest }) {
  const task = { active: true, level: 1, hours: 8, format: 7, calendar: -1, created: '2027-02-01T09:00' };
  const numbered = (rows, usual) => rows.map((row, at) => ({ uid: at + 1, ...usual(at + 1), ...row }));
  return {
    tasks: [
      ...[0, 1, 2].map((at) => ({ blank: true, uid: at - 0x10000, id: 0 })),
      { ...task, uid: 0, id: 0, level: 0, summary: true, name: 'Project', ...rest.summary },
      ...numbered(tasks, (id) => ({ ...task, uid: id + 100, id, order: id + 1, name: `Job ${id}` })),
    ],
    links: numbered(links, () => ({ type: 1, format: 7 })),
    resources: numbered(resources, (id) => ({ id, isWork: true })),
    assignments: numbered(assignments, () => ({ work: 1 })),
    calendars: [{ uid: 1, base: -1, resource: -1, name: 'Standard', ...rest.standard }, ...calendars],
    choices: rest.choices ?? [],
  };
}

/** By path. `isReversed` stores the fields of each table in another order, as another version would. */
export function mppStreams(project) {
  const { isReversed, password, aliases = {}, statusDate, finish } = project;
  const masked = (bytes) => (password ? bytes.map((byte) => byte ^ 0xa5) : bytes);
  const workdays = ['mon', 'tue', 'wed', 'thu', 'fri'].map((name) => [name, project.usualDay ?? OFFICE_DAY]);
  const settings = [
    [0x2400002, date('2027-03-01T08:00')],
    [0x2400003, date(finish)],
    [0x2400004, short(finish ? 0 : 1)],
    [0x2400008, text(project.title ?? '')],
    [0x240000e, text(project.calendar ?? 'Standard')],
    [0x240001d, int(480)],
    [0x240001e, int(2400)],
    [0x2400029, guid(project.guid)],
    [0x2400045, date(statusDate)],
    [0x2401388, week({ sun: [], sat: [], ...Object.fromEntries(workdays) })],
  ];
  const all = {};
  for (const [name, rows] of Object.entries(withDefaults(project))) {
    const { storage, map, number } = TABLES[name];
    const { streams, maps } = writeTable(TABLES[name], rows, isReversed);
    const deletions = int(rows.filter(({ deleted }) => deleted).length);
    settings.push([0x3000000 + map, maps[0]], [0x20000 + map, join(maps)], [0x800000 + number, deletions]);
    for (const [stream, bytes] of Object.entries(streams)) {
      const isMasked = /^Fixed2?Data/.test(stream) && name !== 'tasks' && name !== 'choices';
      all[`   114/${storage}/${stream}`] = isMasked ? masked(bytes) : bytes;
    }
  }
  return {
    ...all,
    '   114/Props': masked(properties(settings)),
    '   114/TBkndTask/Props': masked(properties([[0x4400001, aliasList(aliases)]])),
    Props14: properties([
      [0x35400000, Buffer.of({ open: 1, change: 2 }[password] ?? 0)],
      [0x35400007, Buffer.of(0x5a)],
      ...(password === 'open' ? [[0x35400004, text('<encryption/>')]] : []),
    ]),
  };
}

export function compoundFile(streams) {
  const file = CFB.utils.cfb_new();
  for (const [path, bytes] of Object.entries(streams)) CFB.utils.cfb_add(file, `/${path}`, bytes);
  return Buffer.from(CFB.write(file, { type: 'buffer' }));
}

export const mpp = (project) => compoundFile(mppStreams(project));

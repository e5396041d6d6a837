import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { solve } from '../../engine/solve.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { readTable } from '../../testing/tables.ts';

const sample = (name) => readTable(readFileSync(new URL(`../../testing/tables/${name}`, import.meta.url)));

/** Each task as `Name 3d @crew /group <predecessors [low-high]`, with `due` if it has one, and its earliest date. */
async function spelt({ plan }) {
  const clock = clockOf(plan);
  const names = new Map([...plan.tasks, ...(plan.groups ?? [])].map(({ id, name }) => [id, name ?? id]));
  const { tasks } = await solve(plan);
  return plan.tasks.map(({ id, duration, crew, group, estimate, due }, at) =>
    [
      `${names.get(id)} ${duration}${clock.symbol}`,
      crew && `@${crew}`,
      group && `/${names.get(group)}`,
      ...plan.links.filter(({ to }) => to === id).map(({ from }) => `<${names.get(from)}`),
      estimate && `[${estimate.low}-${estimate.high}]`,
      due && 'due',
      duration > 0 &&
        (tasks[at].dates?.earliest.slice(5, 10) ?? (plan.tasks[at].release && `at ${tasks[at].earliest}`)),
    ]
      .filter(Boolean)
      .join(' '),
  );
}

// 1 March 2027 is a Monday.
test.each(
  Object.entries({
    'project-row-0.csv': [
      'Dig 3d /Shed',
      'Order 1d /Shed',
      'Pour 2d /Shed <Dig',
      'Roof 4d /Shed <Order <Pour',
    ],
    'actual-finish-ignored.csv': ['Dig 2d 03-01', 'Pour 2d <Dig 03-15'],
    'subtask-eats-parent.csv': ['Pour 10d 03-01', 'Book the pump 0d', 'Roof 2d <Pour 03-15'],
    'summary-below.xlsx': [
      'Dig 2 /Groundwork',
      'Pour 3 /Groundwork <Dig',
      'Walls 4 /Shell <Pour',
      'Roof 6 /Shell <Walls',
    ],
    'flat-summary.csv': ['Dig 3d /Ground 03-15', 'Pour 2d /Ground <Dig 03-18', 'Roof 1d <Ground 03-22'],
    'monday-groups.csv': [
      'Dig 3d @Crew A /Ground 03-01',
      'Pour 2d @Crew B /Ground <Dig 03-04',
      'Rafters 3d @Crew A /Roof <Pour 03-08',
    ],
    'jira-created-updated.csv': ['Dig 2d 03-01', 'Pour 3d 03-03'],
    'jira-seconds.csv': ['Dig 8h @Crew A', 'Pour 16h @Crew B <Dig'],
    'best-case.csv': ['Dig 4h [2-9]', 'Pour 6h <Dig [3-12]'],
    'escaped-unit.xlsx': ['A 0.5d', 'B 2d <A'],
    'starred-date.tsv': ['Dig 3d 03-01', 'Pour 2d <Dig 03-15'],
    'p6-two-headers.csv': ['Dig 3d', 'Pour 2d <Dig'],
    'jira-parent-id.csv': ['Shed 5d 03-01', 'Dig 2d 03-01'],
    'id-column-codes.csv': ['Dig 3', 'Pour 2 <Dig'],
    'successor-FS2.csv': ['Dig 3d', 'Pour 2d <Dig'],
    'child-after-own-parent.csv': ['Dig 3 /Ground', 'Pour 2 /Ground <Dig'],
    'polish.csv': ['Wykop 3d', 'Beton 2d <Wykop'],
    'clickup.csv': ['Dig 24h @Crew A 03-01', 'Pour 16h @Crew B 03-04'],
    'smartsheet-elapsed.csv': ['Pour 1d', 'Cure 2.14d <Pour'],
    'range.csv': ['Dig 2.5d [2-3]', 'Pour 1d'],
    'days-hours.xlsx': ['A 1.5d', 'B 2.25d <A'],
    'strict-duration.xlsx': ['A 4.5h', 'B 2h <A'],
    'other-part-name.xlsx': ['A 2', 'B 3 <A'],
    'number-beside-name.csv': ['Cavar 3d 03-01', 'Verter 2d 03-04'],
    'due-is-finish.csv': ['Dig 3d @Crew A 03-01', 'Pour 2d @Crew B 03-04'],
    'plan-start.csv': ['Dig 3', 'Pour 2 at 3'],
    'openproject-subject.csv': ['Dig 3d @Crew A /Ground 03-01'],
    'italian-dates.csv': ['Scavo 3d @Squadra A 03-15', 'Getto 2d @Squadra B 03-22'],
    'teamgantt-milestone.csv': [
      'Dig 3d /Ground 03-01',
      'Pour 2d /Ground <Dig 03-04',
      'Sign-off 0d /Ground <Pour',
    ],
    'jira-export.csv': [
      'Dig 8h @Ann /Shed 03-01',
      'Pour 16h @Bob /Shed <Dig 03-02',
      'Cure 40h @Bob <Pour <Dig 03-04',
    ],
    'asana-export.csv': [
      'Dig 3d @Ann /Ground 03-01',
      'Pour 7d @Bob /Ground <Dig 03-04',
      'Book pump 1d 03-04',
      'Roof 0d @Ann /Shell <Pour',
    ],
    'monday-export.csv': [
      'Dig 3d @Ann /Ground 03-01',
      'Pour 2d @Bob /Ground <Dig 03-04',
      'Roof 2d @Ann /Shell <Dig <Pour 03-08',
    ],
    'clickup-export.csv': ['Dig 24h @Ann /Ground 03-01', 'Pour 1.5h /Ground 03-01'],
    'smartsheet-export.csv': [
      'Dig 3d @Ann /Ground 03-01',
      'Pour 2d @Bob /Ground <Dig 03-04',
      'Cure 2d /Ground <Pour 03-05',
      'Strip 0d <Cure',
    ],
    'teamgantt-export.csv': [
      'Dig 3d @Ann /Ground 03-01',
      'Pour 2d @Bob /Ground <Dig 03-04',
      'Done 0d /Ground <Pour',
    ],
    'openproject-export.csv': ['Dig 3d @Ann /Ground 03-15', 'Done 0d /Ground'],
    'ms-project-paste.tsv': [
      'Dig 3d /Shed 03-01',
      'Order 1d /Shed 03-01',
      'Pour 2d /Shed <Dig 03-04',
      'Roof 4d /Shed <Order <Pour 03-08',
    ],
    'primavera-paste.tsv': ['Dig 3d /Ground 03-01', 'Pour 2d /Ground 03-15', 'Done 0d /Ground'],
  }),
)('%s opens and solves', async (name, tasks) => {
  expect(await spelt(sample(name))).toEqual(tasks);
});

test('the text of a chart is no table', () => {
  expect(() => sample('mermaid.mmd')).toThrow('Mermaid');
});

test.each([
  [
    'Id;Nome da tarefa;Duração;Início;Término;Predecessoras;Nomes dos recursos',
    '3 dias;Seg 01/03/27;3 de março de 2027',
    '1TI+1 dia',
  ],
  [
    'ID;Nome attività;Durata;Inizio;Fine;Predecessori;Nomi risorse',
    '3 g;lun 01/03/27;3 marzo 2027',
    '1FI+1 giorno',
  ],
  [
    'Lp.;Zadanie;Czas trwania (dni);Data rozpoczęcia;Data zakończenia;Poprzedniki;Wykonawca',
    '3;1 marca 2027 r.;śro, 3.03.27',
    '1ZR+1 dzień',
  ],
  [
    'No;Görev Adı;Süre;Başlangıç;Bitiş;Öncüller;Kaynak Adları',
    '3 iş günü;Pzt 1.03.27;3 Mart 2027 Çarşamba',
    '1TB+1 gün',
  ],
  ['번호;작업명;기간(일);시작일;종료일;선행 작업;담당자', '3;2027년 3월 1일 월요일;2027. 3. 3.', '1FS+1일'],
  [
    'STT;Tên công việc;Thời gian (ngày);Ngày bắt đầu;Ngày kết thúc;Công việc trước;Người phụ trách',
    '3;ngày 1 tháng 3 năm 2027;3 thg 3 2027',
    '1FS+1 ngày',
  ],
  [
    '№;Название задачи;Длительность;Начало;Окончание;Предшественники;Названия ресурсов',
    '3 раб. дн.;Пн 01.03.27;3 марта 2027 г.',
    '1ОН+1 день',
  ],
])('reads %s with no guess', async (header, times, link) => {
  const read = readTable([header, `1;Dig;${times};;A`, `2;Pour;2;;;${link};B`]);
  expect(await spelt(read)).toEqual(['Dig 3d @A 03-01', 'Pour 2d @B <Dig 03-05']);
  expect(read.report).not.toMatch(/going by its cells|ignored/);
});

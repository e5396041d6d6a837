// The words for months, weekdays and units of time, in every language that Leeway reads.
import { byWord } from '../lookups.ts';
import type { Unit } from '../plan.ts';

/** Lower case without accents, so that two spellings of a word compare as equal. */
export function foldText(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().trim();
}

// English, Dutch, German, French, Spanish, Italian and Portuguese. A word matches when it begins one of these.
const MONTHS = [
  'january januari januar janner janvier enero gennaio janeiro',
  'february februari februar fevrier febrero febbraio fevereiro',
  'march maart mrt marz maerz mrz mars marzo marco',
  'april avril abril aprile',
  'may mei mai mayo maggio maio',
  'june juni juin junio giugno junho',
  'july juli juillet julio luglio julho',
  'august augustus aout agosto',
  'september septembre septiembre setiembre settembre setembro',
  'october oktober octobre octubre ottobre outubro',
  'november novembre noviembre novembro',
  'december dezember decembre diciembre dicembre dezembro',
].map((names) => names.split(' '));

const WEEKDAYS = [
  'monday maandag montag lundi lunes lunedi segunda 月 월 пн',
  'tuesday dinsdag dienstag mardi martes martedi terca 火 화 вт',
  'wednesday woensdag mittwoch mercredi miercoles mercoledi quarta 水 수 ср',
  'thursday donderdag donnerstag jeudi jueves giovedi quinta 木 목 чт',
  'friday vrijdag freitag vendredi viernes venerdi sexta 金 금 пт',
  'saturday zaterdag samstag samedi sabado sabato 土 토 сб',
  'sunday zondag sonntag dimanche domingo domenica 日 일 вс',
].map((names) => foldText(names).split(' '));

function placesOf(word: string, lists: string[][]): number[] {
  return lists.flatMap((names, at) => (names.some((name) => name.startsWith(word)) ? [at] : []));
}

/** The months, from 0 for January, that a folded word can mean. The French `jui` can mean two. */
export const monthsNamed = (word: string): number[] => (word.length > 2 ? placesOf(word, MONTHS) : []);

/** The weekdays, from 0 for Monday, that a folded word can mean. */
export const weekdaysNamed = (word: string): number[] => placesOf(word, WEEKDAYS);

export type SpanUnit = Unit | 'month';

/** English, Dutch, German, French and Spanish, as MS Project and people shorten them. */
const UNITS = byWord<SpanUnit>({
  minute: 'm min mins minute minutes minuut minuten minuto minutos mn',
  hour: 'h hr hrs hour hours u uur uren std stunde stunden heure heures hora horas',
  day: 'd dy dys day days dg dag dagen t tag tage tagen j jr jrs jour jours dia dias',
  week: 'w wk wks week weeks weken wo woche wochen sm sem sems semaine semaines semana semanas',
  month: 'mo mon mons month months mnd maand maanden monat monate monaten ms mois me mes meses',
});

/** These are units only after a number. In a header, `at`, `g` and `日` mean something else. */
const UNITS_AFTER_NUMBER = byWord<SpanUnit>({
  minute: foldText('分 分钟 분 мин'),
  hour: foldText('ora ore 時間 小时 시간 ч час часа часов'),
  day: foldText('wd at tg g gg giorno giorni 日 日間 天 工作日 个工作日 営業日 일 дн дня день дней'),
  week: foldText('wkn settimana settimane 週 週間 周 주 нед неделя недели недель'),
  month: foldText('mth mths mos mss mese mesi ヶ月 か月 カ月 个月 개월 мес месяц месяца месяцев'),
});

/** What stands around a unit to say that it counts working time, or time round the clock. */
const WORKING = /^(?:working|work|business|arbeits|werk)[ -]?| (?:ouvre|ouvrable|habil|laborabl|ut)\p{L}*$/u;
const ELAPSED =
  /^(?:elapsed |calendar |kalender|e|f)| (?:ecoulee?s?|calendaires?|transcurrid[oa]s?|naturales)$/;

/** The unit that a word names on its own, as in a header: `Days`, `Std.` or `Arbeitstage`. */
export function unitNamed(word: string): SpanUnit | undefined {
  return UNITS.get(foldText(word).replace(WORKING, '').replace(/\.$/, ''));
}

/** The unit that folded words name after a number, as in `3 working days` or `3 edays`. */
export function unitAfterNumber(words: string): { unit: SpanUnit; isElapsed: boolean } | undefined {
  const working = UNITS.get(words) ?? UNITS_AFTER_NUMBER.get(words) ?? unitNamed(words);
  const unit = working ?? UNITS.get(words.replace(ELAPSED, ''));
  return unit && { unit, isElapsed: !working };
}

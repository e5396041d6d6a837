// The words in dates and durations. Letter case and accents do not count.
// The languages are English, Dutch, German, French, Spanish, Italian, Portuguese, Polish, Turkish, Russian,
// Vietnamese, Japanese, Chinese and Korean.

/** A word matches when it begins one of these. */
export const MONTH_WORDS = [
  'january januari janner janvier enero gennaio janeiro styczeń stycznia ocak январь января',
  'february februari fevrier febrero febbraio fevereiro luty lutego şubat февраль февраля',
  'march maart mrt maerz mrz mars marzo marco marzec marca mart марта',
  'april avril abril aprile kwiecień kwietnia nisan апрель апреля',
  'may mei mayo maggio maio maja mayıs май мая',
  'june juin junio giugno junho czerwiec czerwca haziran июнь июня',
  'july juillet julio luglio julho lipiec lipca temmuz июль июля',
  'augustus aout agosto sierpień sierpnia ağustos августа',
  'september septembre septiembre setiembre settembre setembro wrzesień września eylül сентябрь сентября',
  'october oktober octobre octubre ottobre outubro października ekim октябрь октября',
  'november novembre noviembre novembro listopada kasım ноябрь ноября нояб',
  'december dezember decembre diciembre dicembre dezembro grudzień grudnia aralık декабрь декабря',
];

export const WEEKDAY_WORDS = [
  'monday maandag montag lundi lunes lunedi segunda 月 월요일 пн',
  'tuesday dinsdag dienstag mardi martes martedi terca 火 화요일 вт',
  'wednesday woensdag mittwoch mercredi miercoles mercoledi quarta 水 수요일 ср',
  'thursday donderdag donnerstag jeudi jueves giovedi quinta 木 목요일 чт',
  'friday vrijdag freitag vendredi viernes venerdi sexta 金 금요일 пт',
  'saturday zaterdag samstag samedi sabado sabato 土 토요일 сб',
  'sunday zondag sonntag dimanche domingo domenica 日 일요일 вс',
];

/** These count only where none of the above fits, so that `So` and `Sa` each still mean one day. */
export const FURTHER_WEEKDAY_WORDS = [
  'poniedziałek pn pazartesi pzt понедельник',
  'wtorek salı вторник',
  'środa çarşamba среда',
  'czwartek perşembe четверг',
  'piątek pt cuma пятница',
  'sobota cumartesi cmt суббота',
  'niedziela ndz pazar воскресенье',
];

/** Words in a date that say nothing, and those between a day and the number of its month. */
export const DATE_FILLERS = 'de del of the den le r г года ngày năm';
export const MONTH_MARKS = 'tháng thg';

/** As MS Project and people shorten them. */
export const UNIT_WORDS = {
  minute:
    'm min mins minute minutes minuut minuten minuto minutos mn minuti minut minuty dakika минуты минут',
  hour: `h hr hrs hour hours u uur uren std stunde stunden heure heures hora horas
    godz godzina godziny godzin saat giờ часы часов часах`,
  day: `d dy dys day days dg dag dagen t tag tage tagen j jr jrs jour jours dia dias
    giorni dn dni dzień dniach gün ngày дни дней днях`,
  week: `w wk wks week weeks weken wo woche wochen sm sem sems semaine semaines semana semanas
    settimane tydz tydzień tyg tygodnie tygodni hafta tuần недели недель неделях`,
  month: `mo mon mons month months mnd maand maanden monat monate monaten ms mois me mes meses
    mesi mies miesiąc miesiące miesięcy tháng месяцы месяцев`,
};

/** These are units only after a number. In a header, `at`, `g` and `日` mean something else. */
export const UNIT_WORDS_AFTER_NUMBER = {
  minute: '分 分钟 분 мин dk dak phút',
  hour: 'ora ore 時間 小时 시간 ч час часа sa',
  day: 'wd at tg g gg giorno günü 日 日間 天 工作日 个工作日 営業日 일 일간 д дн дня день',
  week: 'wkn settimana sett hf 週 週間 周 주 주일 н нед неделя',
  month: 'mth mths mos mss mese ay ヶ月 か月 カ月 个月 개월 мес месяц месяца',
};

/** What stands around a unit, in folded text, to say that it counts working time, or time round the clock. */
export const WORKING =
  /^(?:working|work|business|arbeits|werk|is |раб\p{L}*\.?)[ -]?| (?:ouvre|ouvrable|habil|laborabl|ut|lavorativ|robocz|cong)\p{L}*$/u;
export const ELAPSED =
  /^(?:elapsed |calendar |kalender|takvim |кал\p{L}*\.? |e|f|а)| (?:ecoule|calendaire|transcurrid|naturale|corrid|decorrid|solar|trascors|kalendarzow|lich)\p{L}*$/u;

/** What stands between the ends of a range of durations. */
export const RANGE_MARK = /\s*(?:[-–—~～]|\.\.| (?:to|bis|tot|à|a|do|до|đến) )\s*/i;

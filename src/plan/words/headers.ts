// What people and programs call the columns of a table. Letter case, accents, spaces and punctuation do not count.
// The lines of each entry are English; Dutch and German; French and Spanish; and other languages.

/** By role. Where two columns claim one role, the word that is listed first is the better evidence. */
export const HEADER_WORDS = {
  id: `id taskid activityid taskcode activitycode tid actid jobid itemid stepid taskno tasknumber tasknr activityno activitynumber
    taakid taaknummer taaknr activiteitid vorgangsnummer vorgangsnr vorgangsid aufgabenid aufgabennr kennung
    idtache identifiant ndetache idtarea iddetarea idactividad iddeactividad identificador clave codigo
    no nr n # num number nummer numero lfdnr sno srno slno code key issuekey ref reference identifier uid uniqueid rowid row line index pos
    标识号 番号 编号 序号 번호 아이디 ид номер №
    codes kod kodu codice lp identyfikator kimlik sırano sıra код идентификатор stt tt mã mãcv mãcôngviệc kýhiệu 순번 코드`,
  name: `name taskname activityname tasktitle jobname itemname
    naam taaknaam vorgangsname aufgabenname
    nom nomdelatache nomdetache nombre nombredetarea nombredelatarea nombredeactividad nombredelaactividad
    nome nomeattivita nomedatarefa タスク名 作業名 名前 名称 任务名称 작업이름 작업명 이름 название названиезадачи наименование
    title titel titre titulo bezeichnung libelle intitule designation label
    nomedaatividade nomedellattività nazwa nazwazadania görevadı ad adı işadı aktiviteadı наименованиеработ наименованиеработы названиеработы tên têncôngviệc têncôngtác tênnhiệmvụ 업무명 공정명 subject betreff sujet asunto oggetto assunto temat konu тема`,
  duration: `duration originalduration plannedduration targetdrtnhrcnt taskduration activityduration dur
    duur doorlooptijd tijdsduur dauer vorgangsdauer
    duree duracion durata duracao 期間 工期 所要日数 日数 持续时间 기간 длительность продолжительность
    mostlikely mostlikelytime mostlikelyduration estimatedduration expectedduration atcompletionduration totaldrtnhrcnt remainingduration remaindrtnhrcnt od
    expectedtime processingtime normaltime
    days workingdays workdays numberofdays hours weeks minutes months dagen werkdagen uren weken minuten
    tage arbeitstage stunden wochen jours heures semaines dias horas semanas minutos
    time estimatedtime timerequired length estimate estimatedhours tijd zeit temps tiempo
    durations czastrwania czas süre süresi görevsüresi thờigian thờilượng thờigianthựchiện sốngày 소요기간 소요일 소요일수 소요시간 작업기간 일수 giorni dni gün дни дней`,
  predecessors: `predecessordetails preddetails predecessors predecessor predlist preds pred predecessorids predecessorid
    predecessortaskids predecessortasks immediatepredecessors immediatepredecessor precedents precedence precededby
    dependson dependencies dependency depends deps prerequisites prerequisite prereqs requires blockedby mustfollow waitsfor after follows previous
    voorgangers voorganger voorafgaandetaken voorafgaand afhankelijkvan afhankelijkheden na
    vorganger vorgaenger folgt folgtauf abhangigvon abhangigkeiten voraussetzung voraussetzungen nach
    predecesseurs predecesseur antecedents antecedent anteriorites anteriorite tachesanterieures tachesprecedentes dependde dependances apres
    predecesoras predecesora predecesores predecesor precedentes precedente precedencia antecesores dependencias dependede
    predecessori predecessoras 依存 依存関係 先行タスク 先行作業 先行 前置任务 紧前工作 선행작업 предшественники
    dependenton waitingon antecessoras antecessores dipendenze dipendeda poprzedniki poprzednik poprzednicy zależności öncüller öncül öncülgörevler bağımlılıklar предшественник предшествующие зависимости côngviệctrước côngtáctrước việctrước tiềnnhiệm phụthuộc 선행 선행공정`,
  successors: `successordetails succdetails successors successor succlist succs succ successorids followedby blocks blocking precedes before next
    opvolgers opvolger opvolgendetaken nachfolger successeurs successeur tachessuivantes
    sucesoras sucesora sucesores sucesor successori sucessoras 後続タスク 後続 后续任务 후속작업 последователи
    następniki następnik ardıllar ardıl последователь côngviệcsau côngtácsau 후행작업`,
  crew: `crew crewname crewid team trade gang ploeg ploegen mannschaft kolonne gewerk equipe cuadrilla equipo
    resourcenames resourcename resourcelist resources resource resourcing primaryresource rsrcid assignedto assignee assignees
    resourcenamen ressourcennamen ressourcen ressource nomsressources nomsdesressources ressources
    nombresdelosrecursos nombresderecursos recursos recurso risorse squadra
    owner responsible responsibility contractor subcontractor discipline department agent who role lead coordinator
    uitvoerder verantwoordelijke toegewezenaan afdeling wie verantwortlich verantwortlicher zustandig abteilung wer
    responsable intervenant asignadoa encargado 担当 担当者 リソース名 资源名称 负责人 자원이름 담당자 ресурсы исполнитель
    person nomesdosrecursos nomesderecursos equipa responsável nomirisorse responsabile assegnatario nazwyzasobów zasoby zespół brygada wykonawca odpowiedzialny kaynakadları kaynaklar kaynak ekip sorumlu названияресурсов ответственный бригада ngườiphụtrách ngườithựchiện phụtrách tàinguyên nguồnlực độithicông 담당 팀 자원`,
  start: `start startdate begin begindate plannedstart plannedstartdate scheduledstart targetstartdate starttime earlystart earlystartdate starts
    begindatum startdatum starttijd begintijd startzeit heurededebut horadeinicio aanvang anfang beginn anfangsdatum starttermin
    debut datededebut datedebut comienzo inicio fechadeinicio fechainicio inizio 開始 開始日 开始时间 开始 시작 시작날짜 начало
    datadinizio datadiinizio datainizio datadeinício datainício rozpoczęcie datarozpoczęcia początek başlangıç başlangıçtarihi başlama başlamatarihi датаначала bắtđầu ngàybắtđầu 시작일 시작일자 착수일`,
  finish: `finish finishdate end enddate plannedfinish plannedend plannedenddate scheduledfinish targetenddate endtime finishtime
    earlyfinish earlyenddate ends stop einde eind einddatum eindtijd endzeit heuredefin horadefin ende enddatum endtermin fertigstellen
    fin datedefin datefin fechadefin fechafin fechadefinalizacion termino fine 終了 終了日 完成时间 结束 완료 완료날짜 окончание
    datadifine datafine término datadetérmino fim datadefim datafim conclusão zakończenie datazakończenia koniec bitiş bitiştarihi датаокончания конец kếtthúc ngàykếtthúc 종료 종료일 종료일자 완료일`,
  release: `release releasedate releasetime notbefore startfrom startnoearlierthan earlieststart availablefrom
    nietvoor vroegstestart fruhesterstart fruhesteranfang nichtvor debutauplustot pasavant noantesde iniciomastemprano`,
  due: `deadline doneby finishnolaterthan finishby latestfinish uiterlijk uiterstedatum stichtag frist spatestesende
    datelimite finauplustard fechalimite datalimite terminostateczny крайнийсрок 期限`,
  group: `group phase stage section workpackage wp wbsname summaryname category epic
    groep fase gruppe abschnitt bauabschnitt groupe lot grupo etapa フェーズ 阶段
    gruppo etap faza grupa aşama grup этап раздел группа giaiđoạn nhóm 단계 공종`,
  parent: `parent parentid parenttask parenttaskid parentname bovenliggendetaak ubergeordnet tacheparente tareapadre padre
    parentkey parentitem tarefapai attivitàpadre zadanienadrzędne üstgörev родитель родительскаязадача côngviệccha 상위작업`,
  level: `outlinelevel wbslevel level indent indentlevel overzichtsniveau gliederungsebene ebene niveauhierarchique niveau
    niveldeesquema nivel livello アウトラインレベル 大纲级别 개요수준
    níveldaestruturadetópicos livellostruttura poziomkonspektu poziom anahatdüzeyi seviye уровеньструктуры уровень cấp`,
  wbs: `wbs wbscode wbsid wbsnumber wbsno outlinenumber outline overzichtsnummer psp pspcode gliederungsnummer
    numerohierarchique edt numerodeesquema сдр
    numerodelloschema numerostruttura eap númerodaestruturadetópicos spp numerkonspektu iky anahatnumarası номервструктуре 개요번호`,
  linkType: `linktype relationshiptype relationship relationtype relation dependencytype predtype predecessortype
    relatietype relatie koppeling anordnungsbeziehung beziehung typedelien typedeliaison tipoderelacion tipodevinculo
    tipodirelazione tipodeligação typzależności ilişkitürü типсвязи`,
  lag: `lag lagtime laghrcnt leadlag laglead lagorlead vertraging wachttijd zeitabstand verzogerung decalage retard posposicion desfase retraso
    ritardo latência zwłoka opóźnienie gecikme запаздывание задержка độtrễ 지연`,
  milestone: `milestone ismilestone mijlpaal meilenstein jalon hito マイルストーン
    marco cardine punktkontrolny kamieńmilowy kilometretaşı веха 마일스톤`,
  unit: `durationunit durationunits timeunit unit eenheid einheit unite unidad`,
  low: `optimisticduration`,
  high: `pessimisticduration`,
  effort: `effort work aufwand arbeit travail trabajo lavoro trabalho praca трудозатраты 工数 공수`,
  kind: `type tasktype activitytype typ tipo art tür тип loại 유형 link`,
  enough: `enough`,
  weight: `weight gewicht gewichtung weging poids peso`,
  needs: `needs demands demand resourcesneeded resourcerequirements requiredresources resourcedemand equipment
    benodigd materieel bedarf ressourcenbedarf besoins necesidades`,
  demand: `workers people crewsize teamsize headcount manpower staff labour labor personnel
    mensen personen personeel arbeiter personal mitarbeiter effectif ouvriers personnes trabajadores obreros personas`,
  capacity: `capacity crewcapacity capaciteit kapazitat capacite capacidad`,
  constraint: `constrainttype primaryconstraint cstrtype constraint typebeperking einschrankungsart typedecontrainte tipoderestriccion
    tipodivincolo tipoderestrição typograniczenia типограничения`,
  constraintDate: `constraintdate primaryconstraintdate cstrdate datumbeperking einschrankungstermin datedecontrainte fechaderestriccion
    datavincolo datadarestrição dataograniczenia датаограничения`,
  active: `active actief aktiv actif activo
    attiva ativo ativa aktywne etkin активная`,
  chosenStart: `chosenstart`,
  actualStart: `actualstart actualstartdate actstartdate werkelijkebegindatum werkelijkestart istanfang aktuelleranfang
    debutreel comienzoreal inicioreal 実績開始 実績開始日
    실제시작 실제시작일 실제시작날짜`,
  actualFinish: `actualfinish actualfinishdate actualend actualenddate actenddate werkelijkeeinddatum werkelijkeinde istende aktuellesende
    finreelle finreal 実績終了 実績終了日
    실제완료 실제완료일 실제종료일 실제완료날짜 completedon datecompleted`,
  x: `cardx`,
  y: `cardy`,
  other: `otherfields`,
};

/** Words that leave the role open, each with the role that it has unless the cells say otherwise. */
export const OPEN_WORDS = {
  /** These head either the names or, beside a column of descriptions, the ids. */
  task: `task activity tasks activities job step item operation workitem feature taak activiteit werkzaamheden
    vorgang aufgabe aktivitat tatigkeit arbeitspaket tache taches activite tarea tareas actividad actividades
    attivita tarefa atividade タスク 作業 任务 작업 задача
    tarefas atividades zadanie czynność görev faaliyet aktivite iş работа côngviệc côngtác hạngmục nhiệmvụ 업무 공정`,
  description: `taskdescription activitydescription description descriptions desc summary omschrijving beschrijving
    beschreibung descripcion descrizione descricao opis açıklama описание môtả nộidung nộidungcôngviệc 内容 설명`,
  /** To-do tools call a task's planned finish its due date. */
  dueDate: `due duedate dueon dueby vervaldatum fallig falligkeit fälligkeitsdatum echeance vencimiento
    scadenza prazo vencimento termin sontarih срок hạn hạnchót 截止日期 마감 마감일`,
};

/** Words that stand beside another in a header. */
export const QUALIFIERS = {
  /** They change nothing. */
  plain: `plan planned scheduled target expected estimated forecast normal likely most case task activity date timeline
    in en of de di da do del la working work gepland geplande geplant geplante geplanter soll datum prévu prévue
    previsto prevista planejado planejada planificado estimado estimada pianificato stimata provável probable data fecha
    planowany planowana planowane planlanan tahmini tarihi план плановая плановое дата dự kiến 계획 예정 예상`,
  actual: `actual act werkelijk werkelijke ist tatsächlich tatsächlicher tatsächliches réel réelle real reale effettivo effettiva
    rzeczywiste rzeczywisty rzeczywista gerçekleşen fiili факт фактическое фактическая фактический thực 실제 실적`,
  low: `optimistic best min minimum shortest optimistisch optimistische optimiste optimista otimista ottimistica
    optymistyczny iyimser оптимистичная оптимистическая lạc 낙관 낙관치`,
  high: `pessimistic worst max maximum longest pessimistisch pessimistische pessimiste pesimista pessimista pessimistica
    pesymistyczny kötümser пессимистичная пессимистическая bi 비관 비관치`,
  /** A copy of the schedule, which counts only as far as its cells do. */
  copy: 'base baseline bl bl1 bl2 bl3 crash basisplan',
  /** The column holds no part of a plan, whatever its cells look like. */
  other: `created updated modified resolved viewed closed spent logged rolled late latest float slack variance cost costs
    price budget rate priority status progress complete completion percent points votes count has note notes comment
    comments remarks email quantity qty kosten priorität erstellt geändert bemerkung coût priorité costo coste custo
    prioridad prioridade priorità completamento concluída koszt priorytet uwagi maliyet öncelik стоимость приоритет создано`,
};

/** Units that no plan counts in, as so many to the hour. */
export const SMALL_UNITS: [RegExp, number][] = [
  [/\bmilliseconds\b/i, 3_600_000],
  [/(?:\b|_)sec(?:ond)?s?\b/i, 3600],
];

/** A header that is not listed may still hold one of these, in folded text. */
export const HEADER_STEMS = {
  predecessors:
    /^(?!uniqueid|wbs|n[or]o?f?(?:pre|vor)|number|has|(?:in|out)ward).*(?:predec|preced(?:ing|enc)|prerequisit|voorgang|vorgae?nger|anteced|dependenc|dependson|poprzedn|oncul|предшеств|先行)(?!.*(?:count|name|type|lag|note|comment|status))/,
  successors:
    /^(?!uniqueid|wbs|number).*(?:successor|opvolg|nachfolger|successeur|sucesor)(?!.*(?:count|name|type|lag))/,
  duration:
    /^(?!ist|werkelijk).*(?:duration|duur|dauer|duree|duracion|duracao|durata|trwania|длительн)(?!.*(?:type|unit|varia|format))/,
  demand: /^(?:r|res|resource|ressource|recurso)\d+$|^(?:needs|demand|bedarf)./,
  effort:
    /^(?!.*(?:lag|lead|start|end|finish|remaining)).*(?:time|effort|estim|hours|hrs|days|weeks|aufwand|zeit|tijd|tiempo|temps)/,
};

/** Tests on a folded header, for the few words whose meaning depends on the cells or on the other columns. */
export const HEADER_TESTS = {
  /** Over numbers or amounts, these hold demands and not crews. */
  resources: /^(?:res+ourc|recurs)(?!.*name)/,
  /** Their cells list people, while a crew's name may have a comma in it. */
  people: /^res|^rec|^nom|^naz|^kaynak|^назв|^исполн|assign|owner|person|who|担当/,
  /** This may be the floor of a building. */
  level: /^(?:level|ebene|niveau|nivel|livello|poziom|seviye|уровень|cap)$/,
  /** Beside one of `computed`, a `limit` is a scheduler's result that nobody set. */
  limit: /^(?:earliest|latest|fruhest|spatest)/,
  computed: /^(?:lateststart|earliestfinish|spatesteranfang)/,
};

/** The columns of the tables that may stand below the tasks, or on other sheets. */
export const SIDE_WORDS = {
  from: `from predtaskid predecessor predecessorid predecessoractivityid fromid fromtask source van voorganger von vorganger de predecesseur desde predecesora`,
  to: `to taskid successor successorid successoractivityid toid totask target naar opvolger nach nachfolger a vers successeur hasta sucesora`,
  type: `type typ tipo art ${HEADER_WORDS.linkType}`,
  maxLag: `maxlag maximumlag`,
  task: `taskid activityid taskname task activity taaknaam vorgangsname nomdelatache nombredetarea`,
  crew: `crewid crew crewname team ploeg mannschaft equipe cuadrilla equipo`,
  resource: `resourceid rsrcid resourcename resource ressource ressourcenname nomdelaressource recurso nombredelrecurso`,
  capacity: `${HEADER_WORDS.capacity} available availability limit beschikbaar verfugbar disponible`,
  color: `colour color kleur farbe couleur`,
  /** Only the resource lists of MS Project, Primavera and GanttProject have these. */
  staffing: `maxunits defaultrole standardrate rsrcshortname materiallabel`,
};

// The words that a table's cells hold. Letter case and accents do not count, nor spaces inside a phrase.

/** As MS Project has them in each language, and as people spell them out. */
export const LINK_TYPE_WORDS = {
  FS: 'fs ea fc fd be fi ti zr tb он finishtostart finishstart endtostart endeanfang',
  SS: 'ss aa cc dd gb bb ii rr нн starttostart startstart anfanganfang',
  FF: 'ff ee ge tt zz оо finishtofinish finishfinish endtoend endeende',
  SF: 'sf ae cf df eb if it rz bt но starttofinish startfinish starttoend anfangende',
};

/** A cell that says that there is nothing. */
export const NONE =
  /^(?:[-–—−_/.∅]*|\[\]|0|n\/?[ad]|n\.a\.|nan|nil|null|none|no|start|keine?r?|geen|aucune?|n[eé]ant|ningun[ao]|nenhuma?|nessun[ao]|brak|yok|нет|нд|không(?: có)?|なし|无|없음)$/i;

/** What the first and last tasks of a network often name, though no task is called so. */
export const OUTSIDE = /^(?:-1|begin|end|finish|einde?|ende|fin)$/i;

export const AND = 'and|und|en|et|y|e|i|ve|и|và';

/** Cells that say one thing about their row. */
export const CELL_WORDS = {
  yes: 'yes y true 1 x ja j wahr waar oui vrai si verdadero sim vero tak prawda evet да истина có 예 はい 是',
  no: 'no n false 0 nee nein falsch onwaar non faux falso não nie fałsz hayır нет ложь không 아니요 いいえ 否',
  milestone: `milestone startmilestone finishmilestone ttmile ttfinmile mijlpaal meilenstein jalon hito marco cardine
    pietramiliare kamieńmilowy kilometretaşı веха mốc 마일스톤 マイルストーン 里程碑`,
  group: `group subgroup phase project summary summarytask wbssummary epic stage fase groep gruppe sammelvorgang groupe
    grupo gruppo etapa etap faza aşama этап фаза группа giaiđoạn 단계`,
  total: `total totals grandtotal subtotal subtotals projecttotal totalduration projecttotalduration sum totaal subtotaal
    eindtotaal gesamt summe totaux totale razem suma toplam итого всего tổng tổngcộng 合計 合计 합계`,
  capacity: 'capacity capacities available availability limit capaciteit kapazitat capacite capacidad',
};

/** The names that MS Project and Primavera give to constraints, by the end of the task and the side that they hold. */
export const CONSTRAINT_WORDS = {
  none: `assoonaspossible asap none na zosnelmogelijk sofruhwiemoglich desquepossible loantesposible
    ilpiùprestopossibile omaisbrevepossível jaknajwcześniej какможнораньше`,
  'start earliest': `startnoearlierthan snet startonorafter csmsoa nieteerderbeginnendan anfangnichtfruherals
    debutauplustotle nocomenzarantesdel iniziarenonprimadel nãoiniciarantesde rozpocznijniewcześniejniż началонеранее`,
  'start latest': `startnolaterthan snlt startonorbefore csmsob nietlaterbeginnendan anfangnichtspaterals
    debutauplustardle nocomenzardespuesdel iniziarenonoltreil nãoiniciardepoisde rozpocznijniepóźniejniż началонепозднее`,
  'start on': `muststarton mso starton mandatorystart csmso csmandstart moetbeginnenop mussanfangenam doitcommencerle
    debecomenzarel deveiniziareil deveiniciarem musisięrozpocząć фиксированноеначало`,
  'finish earliest': `finishnoearlierthan fnet finishonorafter csmeoa nieteerdereindigendan endenichtfruherals
    finauplustotle nofinalizarantesdel finirenonprimadel nãoterminarantesde zakończniewcześniejniż окончаниенеранее`,
  'finish latest': `finishnolaterthan fnlt finishonorbefore csmeob nietlatereindigendan endenichtspaterals
    finauplustardle nofinalizardespuesdel finirenonoltreil nãoterminardepoisde zakończniepóźniejniż окончаниенепозднее`,
  'finish on': `mustfinishon mfo finishon mandatoryfinish csmeo csmandfin moeteindigenop mussendenam doitfinirle
    debefinalizarel devefinireil deveterminarem musisięzakończyć фиксированноеокончание`,
};

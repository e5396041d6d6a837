// The letters by which a language shows, in a file that does not say its encoding.

const WESTERN = ['äöüßé', 'àâçéèêëîïôùûœ', 'áéíóúñü', 'áàâãçéêíóôõú', 'àèéìòù', 'åäöé', 'æøåé'];

/** A code page fits when the letters that it gives belong to one language. */
export const ALPHABETS: Record<string, string[]> = {
  'windows-1252': WESTERN,
  'windows-1250': ['ąćęłńóśźż', 'áčďéěíňóřšťúůýž', 'áäčďéíľĺňóôŕšťúýž', 'áéíóöőúüű', 'ăâîşţ', 'čćđšž'],
  'windows-1254': ['çğıöşü\u0307'],
  'windows-1257': ['ąčęėįšųūž', 'āčēģīķļņšūž'],
  macintosh: WESTERN,
};

/** The letters that make up most of any text in a script. */
export const COMMON_LETTERS: Record<string, RegExp> = {
  'windows-1251': /[оеаинтсрвлкм]/g,
  'koi8-r': /[оеаинтсрвлкм]/g,
  'windows-1253': /[αοιετσνηυρπκάέίόή]/g,
  'windows-1255': /[יוהלארתבמשנ]/g,
  'windows-1256': /[اليمونرتبةعد]/g,
  'windows-874': /[านรอกเงมยลวดต]|\u0e48|\u0e49|\u0e31|\u0e35|\u0e34/g,
};

/** GBK and EUC-KR use the same bytes, but Chinese read as Korean has few of its everyday syllables. */
export const COMMON_HANGUL =
  /[가간감개거검결경계고공과관교구그기나내는다단대도동된들라로료를리마만면명무문물미발방배보부분비사상서선설성세소수스시식신아안양업에여연오요용우원위유은을의이인일자작장재전점정제조종주준중지진차착체치크테토트파품프하한할합해행현화확획후굴타골근철콘트립벽붕배관축건료험매입운송청감보고회의약완]/g;
export const COMMON_HANZI =
  /[的一是不了在人有中大上为和工作业务任项目计划设备安装测试验收开发施基础土方挖建筑结构主体墙板梁柱屋面门窗水电管线路道场地清理准材料采购运输交付检查调审批方案需求分析编码部署培训文档报告会议评估维修更换制造生产加组焊接涂油漆拆除浇混凝钢筋模砌抹灰防保温内外层顶桩回填平整放样量图纸合同招标启动完成前后期第二三四阶段系统数据库功能界研究总配置机械车间时日月名称]/g;

/** Two scripts in one word, a capital inside it, a mark before it, or a Hebrew letter that never ends one. */
export const MISPLACED = /[a-zA-Z][^\0-\x7f]|[^\0-\x7f][a-zA-Z]|\p{Ll}\p{Lu}|(?<!\S)\p{M}|[כמנצ](?!\S)/gu;

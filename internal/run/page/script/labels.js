// The page's own words, in English and Chinese. {0} and {1} stand for values, and
// {0:one|many} for the form that agrees with a number.

const labels = {
  otherLanguage: ["中文", "English"],
  theme: ["Light or dark", "浅色或深色"],
  title: ["New words in {0}", "{0} 中的生词"],
  summary: [
    "{0} {0:word|words} accepted from {1} {1:document|documents}, {2} characters",
    "从 {1} 篇文档、{2} 个汉字中收录 {0} 个词",
  ],
  tabWords: ["Words", "词表"],
  tabTerms: ["Terms", "术语"],
  tabYearbook: ["Yearbook", "年鉴"],
  tabCharts: ["Charts", "图表"],
  tabCharacters: ["Function characters", "功能字"],
  tabAbout: ["About", "说明"],

  search: ["Search: 碳, tan, *化 or 新?人", "搜索：碳、tan、*化 或 新?人"],
  accepted: ["Accepted", "收录"],
  rejected: ["Turned down", "未收录"],
  acceptedByRun: ["Accepted by the run", "自动收录"],
  rejectedByRun: ["Turned down by the run", "未自动收录"],
  all: ["All", "全部"],
  anyClass: ["Any class", "所有词类"],
  noNames: ["No names", "不含人名、地名、机构名"],
  anyPeriod: ["First seen any time", "所有首见时段"],
  anyKind: ["Any kind", "所有类别"],
  anyLength: ["Any length", "所有长度"],
  anyVerdict: ["Any verdict", "所有审定"],
  characterCount: ["{0} {0:character|characters}", "{0} 字"],
  unreviewed: ["Not reviewed", "未审定"],
  shown: ["{0} of {1} rows", "{0} / {1} 行"],
  leftOut: ["Left out of this page: {0} accepted and {1} turned down.", "本页未列出 {0} 个收录词和 {1} 个未收录串。"],
  leftOutRejected: ["Left out of this page: {0} more turned down.", "另有 {0} 个未收录串未在本页列出。"],
  leftOutHint: ["Every candidate is in: shengci export --all", "可用 shengci export --all 导出全部候选。"],
  noMatch: ["Nothing matches.", "没有符合条件的词。"],
  matchesElsewhere: ["Show {0} {0:match|matches} outside these filters", "显示筛选条件之外的 {0} 个结果"],

  rank: ["#", "序"],
  word: ["Word", "词"],
  pinyin: ["Pinyin", "拼音"],
  split: ["Split before", "原切分"],
  kind: ["Kind", "类别"],
  class: ["Class", "词类"],
  rise: ["Rose from", "兴起于"],
  length: ["Length", "长度"],
  count: ["Count", "频次"],
  documents: ["Docs", "文档"],
  confidence: ["Confidence", "置信度"],
  firstSeen: ["First seen", "首见"],
  timeline: ["Timeline", "走势"],
  yourVerdict: ["Verdict", "审定"],

  accept: ["Accept", "接受"],
  reject: ["Reject", "拒绝"],
  unsure: ["Unsure", "存疑"],
  fix: ["Fix", "改边界"],
  undo: ["Undo", "撤销"],
  acceptDone: ["Accepted by you", "已接受"],
  rejectDone: ["Rejected by you", "已拒绝"],
  unsureDone: ["Marked unsure", "已存疑"],
  fixDone: ["Corrected", "已改边界"],
  clearedDone: ["Verdict taken back", "已清除审定"],
  back: ["‹ List", "‹ 词表"],
  concordance: ["In context", "语境"],
  bestFirst: ["Best first", "最佳在前"],
  byLeft: ["By left", "按左邻"],
  byRight: ["By right", "按右邻"],
  byDate: ["By date", "按日期"],
  noExamples: ["The run keeps examples for the head of the list only.", "只有排在前面的词保留了例句。"],
  neighbours: ["Commonest neighbours", "常见邻词"],
  onLeft: ["Before", "左邻"],
  onRight: ["After", "右邻"],
  edge: ["(edge of line)", "（行首尾）"],
  overlaps: ["Overlapping strings", "重叠的字串"],
  longer: ["Longer", "更长"],
  shorter: ["Shorter", "更短"],
  crossing: ["Across its edge", "交叉"],
  noOverlaps: ["No other string on this page overlaps it.", "本页没有与它重叠的字串。"],
  more: ["and {0} more", "另有 {0} 个"],
  overTime: ["By month", "逐月频次"],
  why: ["Why", "判定依据"],
  rawCount: ["{0} more {0:occurrence belongs|occurrences belong} to overlapping strings.", "另有 {0} 次出现属于重叠的字串。"],
  inPass: ["Settled in pass {0}.", "于第 {0} 轮判定。"],

  fixTitle: ["Fix the boundary", "修改词的边界"],
  fixHelp: [
    "← and → move the end, and with Shift the start. Or click a character, or type the word.",
    "按 ← → 移动词尾，加 Shift 移动词首；也可点选汉字或直接输入。",
  ],
  rightWord: ["The right word", "正确的词"],
  save: ["Save", "保存"],
  cancel: ["Cancel", "取消"],
  close: ["Close", "关闭"],

  saving: ["Saving…", "正在保存……"],
  savedOnDisk: ["{0}: {1}. Saved in decisions.tsv.", "{0}：{1}。已存入 decisions.tsv。"],
  savedInBrowser: ["{0}: {1}. Kept in this browser.", "{0}：{1}。已存于本浏览器。"],
  noStorage: ["this browser keeps nothing, so download before you close the page", "本浏览器无法存储，请在关闭前下载"],
  notSaved: ["NOT saved: {0}", "未能保存：{0}"],
  noServer: ["is shengci review still running?", "shengci review 是否仍在运行？"],
  download: ["Download {0} {0:verdict|verdicts}", "下载 {0} 条审定"],

  funnel: ["From strings to words", "从字串到词"],
  funnelNote: ["Distinct strings left after each step, on a logarithmic scale.", "每一步之后剩下的不同字串数（对数刻度）。"],
  pass: ["Pass {0}", "第 {0} 轮"],
  passAccepted: ["{0} accepted", "收录 {0} 个"],
  byConfidence: ["Words accepted by confidence cut-off", "置信度阈值与收录词数"],
  byCount: ["Words accepted by minimum count", "最低频次与收录词数"],
  curveNote: [
    "With the other settings as they are, and without segmenting again.",
    "其他设置不变，且不重新切分。",
  ],
  thisRun: ["this run", "本次"],
  wordsAt: ["{0}: {1} {1:word|words}", "{0}：{1} 个词"],
  months: ["New and rising, by month", "逐月的新见词与上升词"],
  monthsNote: [
    "Accepted words by the month they were first seen in. Choose a month. The earliest months also hold the words that are older than the corpus.",
    "收录词按首见月份统计，点选可查看某月。最初几个月也包含早于本语料的词。",
  ],
  newIn: ["First seen in {0}", "{0} 首见"],
  risingIn: ["Rising in {0}", "{0} 上升"],
  risingNote: [
    "Count in the month, and how many times its rate in the twelve months before, allowing for the amount of text; back means that it was absent then. Ordered by log-likelihood.",
    "当月频次，以及相对于此前十二个月的倍数（已按文本量折算）；“再现”指其间未曾出现。按对数似然比排序。",
  ],
  cameIntoUse: ["What came into use", "新起的词语"],
  yearbookNote: [
    "Words and terms by the month from which their rate rose at least fourfold. Those that rose most sharply and stayed in use come first.",
    "按使用率升至四倍以上的起始月份排列词与术语；上升最急且沿用至今的排在前面。",
  ],
  wholeYear: ["Whole year", "全年"],
  noRisers: ["No word rose clearly enough. A longer corpus shows more.", "没有明显上升的词语。语料的时间跨度越长，越容易看出。"],
  returned: ["back", "再现"],
  none: ["None.", "无。"],
  noDates: [
    "The documents have no dates, or all are from one month. A date in a file's name or in a record's field is enough.",
    "文档没有日期，或都在同一个月。文件名或记录字段中带有日期即可。",
  ],

  charactersNote: [
    "Word-forming power (WFP) is the number of known words with a character, over its occurrences in the corpus, scaled to a standard size of both. The function characters are the closed-class ones, and any frequent character with a WFP under {0}.",
    "构词力（WFP）是含某字的已知词数与该字在语料中出现次数之比（已按标准规模折算）。功能字包括封闭类字，以及构词力低于 {0} 的常用字。",
  ],
  charactersClassic: ["Strings with a function character were dropped.", "含功能字的字串已被剔除。"],
  charactersLearned: [
    "This run weighed them as evidence and dropped no string for them alone.",
    "本次运行只把它们当作证据，不单凭功能字剔除字串。",
  ],
  functionOnly: ["Function characters", "功能字"],
  others: ["Other characters", "其他字"],
  character: ["Character", "字"],
  wfp: ["WFP", "构词力"],
  knownWords: ["Known words", "已知词"],
  occurrences: ["Occurrences", "出现次数"],
  removed: ["Removed", "剔除"],
  removedSuchAs: ["Such as", "例如"],
  acceptedWith: ["Accepted words with it", "含该字的收录词"],

  howTo: ["How to review", "如何审定"],
  howToText: [
    "These are strings that the lexicon lacks and that seem to be words, the most useful first. Read a word's lines, then accept it, reject it, mark it unsure, or fix its boundary. Each takes one key and moves on to the next word.",
    "这里列出词典未收、看起来像词的字串，最有用的排在前面。读过例句后，可以接受、拒绝、存疑或修改边界；每项只需按一个键，随即转到下一个词。",
  ],
  howToLive: ["Each verdict is written to decisions.tsv in the run folder at once.", "每条审定都会立即写入运行目录中的 decisions.tsv。"],
  howToOffline: [
    "Your verdicts stay in this browser. When you finish, download them with the button at the foot of the page and send the file back. It goes into the run with: shengci review RUN --import FILE",
    "审定结果保存在本浏览器中。完成后请用页面底部的按钮下载并发回文件，再用 shengci review RUN --import FILE 导入。",
  ],
  run: ["This run", "本次运行"],
  corpus: ["Corpus", "语料"],
  files: ["Files", "文件"],
  documentsInFull: ["Documents", "文档"],
  han: ["Han characters", "汉字"],
  repeatedHan: ["Dropped as repeats", "因重复而略去"],
  period: ["Period", "时段"],
  lexicons: ["Lexicons", "词典"],
  method: ["Method", "方法"],
  minCount: ["Minimum count", "最低频次"],
  minConfidence: ["Confidence cut-off", "置信度阈值"],
  version: ["Made by", "生成工具"],
  warnings: ["Warnings", "警告"],
  allSettings: ["All settings", "全部设置"],

  keys: ["Keys", "快捷键"],
  keyMove: ["Next and previous word", "下一个、上一个词"],
  keyOpen: ["Open and close a word on a narrow screen", "在窄屏上打开、关闭词条"],
  keyClear: ["Take back this word's verdict", "清除该词的审定"],
  keySearch: ["Search. * is any text, and ? one character", "搜索；* 代表任意文字，? 代表一个字"],
};

/** @typedef {keyof typeof labels} Label */

/** @type {"en" | "zh"} */
let language = "en";

const grouped = new Intl.NumberFormat("en", { maximumFractionDigits: 3 });

/** @param {number} value */
function figure(value) {
  return grouped.format(value);
}

/**
 * @param {Label} label
 * @param {(string | number)[]} values
 */
function say(label, ...values) {
  return labels[label][language === "zh" ? 1 : 0].replace(/\{(\d)(?::(.*?)\|(.*?))?\}/g, (_, place, one, many) => {
    const value = values[place];
    if (one !== undefined) return value === 1 ? one : many;
    return typeof value === "number" ? figure(value) : value;
  });
}

/** @param {string} kind */
function kindName(kind) {
  return summary.kinds[kind][language];
}

/** @param {string} name */
function className(name) {
  return summary.classes[name]?.[language] ?? "";
}

/** Puts the labels into the fixed parts of the page. */
function applyLabels() {
  document.documentElement.lang = language;
  for (const element of document.querySelectorAll("*")) {
    if (!(element instanceof HTMLElement)) continue;
    const { label, hint, placeholder, name } = /** @type {Record<string, Label | undefined>} */ (element.dataset);
    const spoken = hint ?? placeholder ?? name;
    if (label) element.textContent = say(label);
    if (hint) element.title = say(hint);
    if (placeholder) element.setAttribute("placeholder", say(placeholder));
    if (spoken) element.setAttribute("aria-label", say(spoken));
  }
}

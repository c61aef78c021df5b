// The words of the page of keywords; shared/frame.js has their form.

const labels = {
  ...frameLabels,
  title: ["Typical of {0}, against {1}", "{0} 相对于 {1} 的主题词"],
  summary: ["{0} words against {1}", "{0} 词次，参照 {1} 词次"],
  search: ["Search", "搜索"],
  all: ["All", "全部"],
  known: ["Known", "已知词"],
  new: ["New", "生词"],
  term: ["Terms", "术语"],
  word: ["Word", "词"],
  count: ["Count", "频次"],
  rate: ["Per million", "每百万词"],
  reference_rate: ["In reference", "参照"],
  log_ratio: ["Log ratio", "对数比"],
  log_likelihood: ["Log-likelihood", "对数似然比"],
  spread: ["Documents", "文档占比"],
  reference_spread: ["In reference", "参照"],
  more: ["Show more of the other {0}", "显示更多（另有 {0} 个）"],
  noMatch: ["Nothing matches.", "没有符合条件的词。"],
  help: [
    "Log ratio is the size of the effect: 1 is twice the rate, 2 four times. Log-likelihood is how sure it is: 3.84 is p < 0.05, and 15.13 p < 0.0001. A word in few documents may belong to one story.",
    "对数比表示差异的大小：1 为两倍，2 为四倍。对数似然比表示差异的可信程度：3.84 相当于 p < 0.05，15.13 相当于 p < 0.0001。只见于少数文档的词，可能仅与某一事件有关。",
  ],
};

/** @typedef {keyof typeof labels} Label */

// The words of the tuning page; shared/frame.js has their form.

const labels = {
  ...frameLabels,
  title: ["Thresholds for {0}", "{0} 的阈值"],
  gold: ["Measured against gold text with {0} new words", "依据含 {0} 个生词的标准语料"],
  decisions: ["Measured against {0} decisions", "依据 {0} 条审定"],
  sample: ["Measured on a random sample of {0} words", "依据随机抽取的 {0} 个词"],
  estimate: ["An estimate from {0} hidden known words, not a measurement", "依据 {0} 个隐去的已知词估计，并非实测"],
  coverage: [
    "The verdicts cover {0} of the list's {1} words, from rank {2} to {3}. They were not drawn at random.",
    "词表共 {1} 个词，已审 {0} 个，位于第 {2} 至 {3} 名，且非随机抽取。",
  ],
  toSample: [
    "To measure the whole list, run shengci tune RUN --sample, or use the report's Sample tab.",
    "要测量整个词表，请运行 shengci tune RUN --sample，或使用报告中的“抽样”页。",
  ],
  words: ["Words", "词数"],
  precision: ["Precision", "准确率"],
  recall: ["Recall", "召回率"],
  interval: ["95% interval {0} to {1}", "95% 置信区间 {0} 至 {1}"],
  unknown: ["the verdicts do not cover this list", "审定未覆盖此词表"],
  thin: ["from few words", "依据的词很少"],
  change: ["{0} on the run", "较本次运行 {0}"],
  min_confidence: ["Confidence cut-off", "置信度阈值"],
  min_count: ["Minimum count", "最低频次"],
  min_proposed_count: ["Minimum count of names and affixed words", "人名与派生词的最低频次"],
  max_wfp: ["Function characters: WFP under", "功能字：构词力低于"],
  current: ["The run's", "本次运行"],
  chosen: ["The best found", "推荐值"],
  save: ["Save as settings", "保存为设置"],
  saved: ["Saved as tuned.toml. Use it with: shengci discover CORPUS -c tuned.toml", "已保存为 tuned.toml，用法：shengci discover 语料 -c tuned.toml"],
  justIn: ["Just inside the line", "刚过线的词"],
  justOut: ["Just outside", "差一点过线的词"],
  none: ["None.", "无。"],
};

/** @typedef {keyof typeof labels} Label */

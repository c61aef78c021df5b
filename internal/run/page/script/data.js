// Reads the run that is embedded in the page. columns.go specifies the format.

/**
 * @typedef {{en: string, zh: string}} Phrase
 * @typedef {{text: string, count: number}} Tally
 * @typedef {{before: string, after: string, source: string, date: string}} Example
 * @typedef {{word: string, verdict: "" | "accept" | "reject" | "unsure" | "cleared", replacement: string,
 *   class: string, note: string}} Decision See runs.Decision.
 * @typedef {Decision & {noteWas?: string}} Edit See report/edits.go.
 * @typedef {{x: number, words: number}} Point
 * @typedef {{month: string, han: number, new: number}} Month
 * @typedef {{character: string, words: number, occurrences: number, wfp: number,
 *   closed_class: boolean, function: boolean, removed: number}} Character
 *
 * @typedef {object} RunRecord The parts of run.json that the page reads.
 * @property {string} version
 * @property {{method: string, lexicons: string[] | null, report: {language: string}}} settings
 * @property {string[] | null} inputs
 * @property {number} known_words
 * @property {{files: number, documents: number, han: number, repeated_han: number, tokens: number}} corpus
 * @property {{min_count: number, min_proposed_count: number, max_wfp: number, min_confidence: number}} thresholds
 * @property {{funnel: {name: string, left: number}[] | null, accepted: number}[] | null} passes
 * @property {Character[] | null} characters
 * @property {object} [text]
 * @property {string[]} [warnings]
 *
 * @typedef {object} Summary See summary.go.
 * @property {string} id
 * @property {string} endpoint
 * @property {string} title
 * @property {RunRecord} record
 * @property {number} accepted
 * @property {number} rejected
 * @property {number} wordRows
 * @property {number} terms
 * @property {number} termsAccepted
 * @property {{rows: number, words: number, leastAnswers: number, mostlyAnswered: number}} sample
 * @property {Month[]} months
 * @property {Point[]} byConfidence
 * @property {Point[]} byCount
 * @property {Record<string, string[]>} removed
 * @property {Record<string, Phrase>} kinds
 * @property {Record<string, Phrase>} classes
 * @property {Record<string, Phrase>} stages
 * @property {Decision[]} decisions
 * @property {string[]} classOrder
 * @property {number} maxWordLength
 * @property {number} maxNoteLength
 * @property {string} noteSeparator
 *
 * @typedef {object} Row One candidate. Its bulky fields are parsed on demand.
 * @property {number} index
 * @property {string} word
 * @property {string} pinyin
 * @property {string} split
 * @property {"words" | "terms" | "sample"} list
 * @property {number} rank Its place in that list, from 1.
 * @property {string} kind
 * @property {string} class
 * @property {string} rise
 * @property {number} novelty
 * @property {number} length
 * @property {number} count
 * @property {number} documents
 * @property {number} confidence
 * @property {boolean} accepted
 * @property {string} firstSeen
 * @property {boolean} [added] Whether a person accepted it, and the page had no row for it.
 * @property {boolean} [known] Whether the lexicon had such a word all along.
 */

/** @type {Summary} */
let summary;
/** @type {Row[]} */
let rows;
/** @type {Row[]} */
let sampleRows;
let hasClasses = false;
let hasNames = false;
/** @type {Map<string, Row>} */
const rowOfWord = new Map();
/** @type {Record<string, string[]>} */
const columns = {};

async function readData() {
  const text = await unpack(byId("data").textContent ?? "");
  byId("data").remove();
  for (const column of text.split("\f").slice(1)) {
    const cells = column.split("\n");
    columns[cells[0]] = cells.slice(1, -1);
  }
  summary = JSON.parse(columns.summary[0]);
  const sampleStart = columns.word.length - summary.sample.rows;
  /** @type {(list: Row["list"], from: number, to: number) => Row[]} */
  const rowsFrom = (list, from, to) => Array.from({ length: to - from }, (_, i) => rowAt(from + i, list, i + 1));
  rows = [...rowsFrom("words", 0, summary.wordRows), ...rowsFrom("terms", summary.wordRows, sampleStart)];
  sampleRows = rowsFrom("sample", sampleStart, columns.word.length);
  hasClasses = rows.some((row) => row.class);
  for (const row of rows) if (!rowOfWord.get(row.word)?.accepted) rowOfWord.set(row.word, row);
}

/** @type {(index: number, list: Row["list"], rank: number) => Row} */
function rowAt(index, list, rank) {
  return {
    index,
    list,
    rank,
    word: columns.word[index],
    pinyin: columns.pinyin[index],
    split: columns.split[index],
    kind: columns.kind[index],
    class: columns.class[index],
    rise: columns.rise[index],
    novelty: Number(columns.novelty[index]) / 100,
    length: [...columns.word[index]].length,
    count: Number(columns.count[index]),
    documents: Number(columns.documents[index]),
    confidence: (Number(columns.confidence[index]) + 0.5) / 1000,
    accepted: columns.accepted[index] === "1",
    firstSeen: columns.firstSeen[index],
  };
}

/** @param {string} word */
function addRow(word) {
  const index = columns.word.length;
  for (const name in columns) columns[name][index] ??= "";
  columns.word[index] = word;
  const row = { ...rowAt(index, "words", 0), accepted: true, confidence: 1, added: true };
  rows.push(row);
  rowOfWord.set(word, row);
}

/**
 * Returns the items of a cell in groups of the given size.
 * @param {string} cell
 * @param {number} size
 */
function groups(cell, size) {
  const items = cell.split("\t").slice(0, -1);
  return Array.from({ length: items.length / size }, (_, i) => items.slice(i * size, (i + 1) * size));
}

/**
 * @param {Row} row
 * @param {"left" | "right"} side
 * @returns {Tally[]}
 */
function neighboursOf(row, side) {
  return groups(columns[side][row.index], 2).map(([text, count]) => ({ text, count: Number(count) }));
}

/**
 * @param {Row} row
 * @param {"left" | "right"} side
 * @returns {(Tally & {logDice: number})[]}
 */
function collocatesOf(row, side) {
  return groups(columns.collocates[row.index], 4)
    .filter((group) => group[3] === side)
    .map(([text, count, tenths]) => ({ text, count: Number(count), logDice: Number(tenths) / 10 }));
}

/**
 * Returns the row's count in each of summary.months, or nothing if it has no timeline.
 * @param {Row} row
 * @returns {number[]}
 */
function timelineOf(row) {
  const pairs = groups(columns.months[row.index], 2);
  const counts = new Array(pairs.length && summary.months.length).fill(0);
  for (const [month, count] of pairs) counts[Number(month)] = Number(count);
  return counts;
}

/**
 * @param {Row} row
 * @returns {Example[]}
 */
function examplesOf(row) {
  return groups(columns.examples[row.index], 3).map(([before, after, place]) => {
    const [source, date] = columns.places[Number(place)].split("\t");
    return { before, after, source, date };
  });
}

/**
 * Returns the sentence on the run's verdict, and then the reasons.
 * @param {Row} row
 * @returns {(Phrase & {sign: string})[]}
 */
function explanationOf(row) {
  return groups(columns.why[row.index], 1).map(([number]) => {
    const [en, zh, sign] = columns.phrases[Number(number)].split("\t");
    return { en, zh, sign };
  });
}

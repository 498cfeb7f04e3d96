// What an author changed after their comment was held or reported.

import { h } from "../../lib/dom.js";
import { shielded } from "./shield.js";

/** @typedef {{ revision: number, text: string, images: unknown[] }} Text */
/** @typedef {["del" | "ins" | "span", string]} Piece */

// Beyond this many pairs of words, the changed middle is shown as replaced whole.
const MOST_PAIRS = 1_000_000;

/** @param {{ comment: Text, earlier_texts: Text[], reports: { revision: number }[] }} item */
export function changes({ comment, earlier_texts: earlierTexts, reports }) {
  return earlierTexts.map(({ revision, text, images }) => {
    const wasReported = reports.some((report) => report.revision === revision);
    const title = `Changed since it was ${wasReported ? "reported" : "queued"}`;
    const pieces = difference(text, comment.text).map(([tag, words]) => h(tag, words));
    const hasOtherImages = JSON.stringify(images) !== JSON.stringify(comment.images);
    return h(
      "section.well.stack.tight",
      { "aria-label": title },
      h("h3.hint", title),
      shielded(h("p.written.excerpt.changes", pieces), true, { name: "Show the changes" }),
      hasOtherImages && h("p.hint", "Its images changed too."),
    );
  });
}

/**
 * Word by word, keeping as many as can be kept.
 * @param {string} before
 * @param {string} after
 * @returns {Piece[]}
 */
function difference(before, after) {
  const [old, now] = [before, after].map((text) => text.split(/(\s+)/));
  const shortest = Math.min(old.length, now.length);
  let start = 0;
  while (start < shortest && old[start] === now[start]) start++;
  let end = 0;
  while (start + end < shortest && old.at(-1 - end) === now.at(-1 - end)) end++;
  /** @type {Piece[]} */
  const pieces = [
    ["span", old.slice(0, start).join("")],
    ...aligned(old.slice(start, old.length - end), now.slice(start, now.length - end)),
    ["span", old.slice(old.length - end).join("")],
  ];
  return pieces.filter(([, words]) => words);
}

/**
 * @param {string[]} old
 * @param {string[]} now
 * @returns {Piece[]}
 */
function aligned(old, now) {
  /** @type {Piece[]} */
  const pieces = [];
  let [i, j] = [0, 0];
  if (old.length * now.length <= MOST_PAIRS) {
    const kept = keptFrom(old, now);
    while (i < old.length && j < now.length) {
      if (old[i] === now[j]) {
        pieces.push(["span", old[i++]]);
        j++;
      } else if (kept[i + 1][j] >= kept[i][j + 1]) pieces.push(["del", old[i++]]);
      else pieces.push(["ins", now[j++]]);
    }
  }
  return [...pieces, ["del", old.slice(i).join("")], ["ins", now.slice(j).join("")]];
}

/**
 * At [i][j], the most words that `old` from i on and `now` from j on share, in order.
 * @param {string[]} old
 * @param {string[]} now
 */
function keptFrom(old, now) {
  const kept = Array.from({ length: old.length + 1 }, () => new Uint16Array(now.length + 1));
  for (let i = old.length - 1; i >= 0; i--)
    for (let j = now.length - 1; j >= 0; j--)
      kept[i][j] =
        old[i] === now[j] ? kept[i + 1][j + 1] + 1 : Math.max(kept[i + 1][j], kept[i][j + 1]);
  return kept;
}

// The words that a preset has learned. Removing one is an edit of the rule, saved like any other.

import { button } from "../../lib/controls.js";
import { fill, h } from "../../lib/dom.js";
import { badge } from "../../lib/parts.js";

/** @typedef {{ word: string, kind: "slur" | "jargon" }} LearnedWord */

/**
 * @param {import("./draft.js").Draft} draft
 * @param {string} id The rule's.
 * @returns {HTMLElement & { show: (words?: LearnedWord[]) => void }}
 */
export function learnedWords(draft, id) {
  const element = h("fieldset.stack", { hidden: true });
  let drawn = "";

  /** @param {string[]} words */
  const ignore = (words) => draft.edit(id, { ignored_words: words });

  /**
   * @param {string} word
   * @param {HTMLElement} state
   * @param {string} verb
   * @param {() => void} action
   */
  function row(word, state, verb, action) {
    const control = button(verb, action, { kind: "quiet" });
    control.setAttribute("aria-label", `${verb} the word ${word}`);
    return h(".row", h("bdi.grow.clip", word), state, control);
  }

  /** @param {LearnedWord[]} words */
  element.show = (words = []) => {
    /** @type {string[]} */
    const ignored = draft.rule(id).ignored_words ?? [];
    const learned = words.filter(({ word }) => !ignored.includes(word));
    const state = JSON.stringify([learned, ignored]);
    if (state === drawn) return;
    drawn = state;
    element.hidden = !learned.length && !ignored.length;
    fill(
      element,
      h("legend.small", "Learned words"),
      learned.map(({ word, kind }) =>
        row(
          word,
          kind === "slur" ? badge("Counts against a text", "bad") : badge("Excused", "good"),
          "Remove",
          () => ignore([...ignored, word]),
        ),
      ),
      ignored.map((word) =>
        row(word, badge("Removed"), "Restore", () =>
          ignore(ignored.filter((each) => each !== word)),
        ),
      ),
    );
  };
  return element;
}

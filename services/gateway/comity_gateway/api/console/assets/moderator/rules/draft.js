// The rules as they are being edited. They outlast a reload, and a visit to another page.

import { ApiError } from "../../lib/api.js";
import { perTab } from "../../lib/storage.js";
import { slug } from "../words.js";
import { settleClashes } from "./clashes.js";
import { merge, same, tidy } from "./merge.js";

/** Fires "change" on any edit, and "replace" when the editors must be drawn again. */
export class Draft extends EventTarget {
  #api;
  #name;

  constructor({ api, community }) {
    super();
    this.#api = api;
    this.#name = `draft.${community.id}`;
    this.#startFrom(community);
    const kept = perTab.get(this.#name);
    if (kept) Object.assign(this, kept);
  }

  get isDirty() {
    return !same(this.rules, this.base);
  }

  rule(id) {
    return this.rules.find((rule) => rule.id === id);
  }

  isEdited(id) {
    return !same(
      this.rule(id),
      this.base.find((rule) => rule.id === id),
    );
  }

  isTaken(id) {
    return [...this.rules, ...this.base].some((rule) => rule.id === id);
  }

  freeId(text) {
    const stem = slug(text, 4) || "rule";
    let id = stem;
    for (let number = 2; this.isTaken(id); number++) id = `${stem}-${number}`;
    return id;
  }

  edit(id, changes, { redraw = false } = {}) {
    this.#set(
      this.rules.map((rule) => (rule.id === id ? tidy({ ...rule, ...changes }) : rule)),
      redraw,
    );
  }

  add(...rules) {
    this.#set([...rules.map(tidy), ...this.rules], true);
  }

  remove(id) {
    this.#set(
      this.rules.filter((rule) => rule.id !== id),
      true,
    );
  }

  keepExample(id, text, violates) {
    const [into, outOf] = violates ? ["violating", "allowed"] : ["allowed", "violating"];
    const without = (list) => (this.rule(id)[list] ?? []).filter((each) => each !== text);
    this.edit(id, { [into]: [...without(into), text], [outOf]: without(outOf) }, { redraw: true });
  }

  async discard() {
    this.#adopt(await this.#api.get(""));
  }

  /** Merges in what others have saved meanwhile. False if the moderator backs out of a clash. */
  async save() {
    const latest = await this.#api.get("");
    const theirs = latest.rules.map(tidy);
    const { clashes } = merge(this.base, this.rules, theirs);
    const yielded = clashes.length ? await settleClashes(clashes) : new Set();
    if (!yielded) return false;
    const { rules } = merge(this.base, this.rules, theirs, ({ key }) => yielded.has(key));
    try {
      const headers = { "If-Match": latest.revision };
      this.#adopt(await this.#api.put("", { ...latest, rules }, { headers }));
      return true;
    } catch (error) {
      if (error.status === 409) return this.save();
      throw named(error, rules);
    }
  }

  #startFrom(community) {
    this.saved = community;
    this.base = this.rules = community.rules.map(tidy);
  }

  #adopt(community) {
    this.#startFrom(community);
    this.#set(this.rules, true);
  }

  #set(rules, redraw) {
    this.rules = rules;
    perTab.set(this.#name, this.isDirty ? { base: this.base, rules } : null);
    if (redraw) this.dispatchEvent(new Event("replace"));
    this.dispatchEvent(new Event("change"));
  }
}

/** The API names a faulty rule by its position. A moderator knows it by its id. */
export function named(error, rules) {
  const [, position, cause] = /^rules\[(\d+)\]\.?:? ?(.*)/s.exec(error.problem?.detail ?? "") ?? [];
  const rule = rules[position];
  if (!rule) return error;
  const detail = `Rule "${rule.id}": ${rule.text || rule.preset ? cause : "it needs some wording"}`;
  return new ApiError(error.status, { detail });
}

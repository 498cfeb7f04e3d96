// The way to a member's page.

import { h } from "../../lib/dom.js";

/**
 * What a page is given. pages.js describes each part.
 * @typedef {object} Context
 * @property {any} api
 * @property {{ rules: { id: string }[], strikes: object | null }} community
 * @property {Record<string, string>} query
 * @property {(page: string, query?: object) => string} link
 * @property {HTMLElement} actions
 */

/**
 * @param {Context} context
 * @param {string} member
 */
export function memberLink({ link }, member) {
  return h("a", { href: link("people", { member }), title: "Open this member's page" }, member);
}

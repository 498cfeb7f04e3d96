// Filters that live in the address, so that a filtered list can be linked to and gone back to.

import { queryString } from "../lib/api.js";
import { select } from "../lib/controls.js";
import { h } from "../lib/dom.js";

/** Changes `query`, and the address with it, without loading the page again. */
export function remember(query, changes) {
  Object.assign(query, changes);
  history.replaceState(null, "", location.hash.split("?")[0] + queryString(query));
}

/** A select for one name of the query. Its first option is the default. */
export function filterSelect(name, key, options, query, changed) {
  if (!options.some(([value]) => value === query[key])) query[key] = options[0][0];
  const onchange = ({ target }) => {
    remember(query, { [key]: target.value });
    changed();
  };
  return h("div", select(options, { "aria-label": name, value: query[key], onchange }));
}

/** The fields' names are the query's. */
export function filterForm(query, changed, ...fields) {
  const element = h(
    "form.filters",
    { role: "search" },
    fields,
    h("button.button.primary", "Search"),
  );
  for (const control of element.elements)
    if (query[control.name]) control.value = query[control.name];
  element.addEventListener("submit", (event) => {
    event.preventDefault();
    remember(query, Object.fromEntries(new FormData(element)));
    changed();
  });
  return element;
}

/** The API's `since` and `until`, for two date fields. Both days count, in local time. */
export function period({ from, to }) {
  const midnight = (date, daysLater) => {
    const moment = new Date(`${date}T00:00`);
    moment.setDate(moment.getDate() + daysLater);
    return moment.toJSON();
  };
  return { since: midnight(from, 0), until: midnight(to, 1) };
}

// The loading, empty and error states of anything that is fetched.

import { button, report } from "./controls.js";
import { fill, h } from "./dom.js";
import { icon } from "./icons.js";
import { table, tableRow } from "./parts.js";

export function loading() {
  return h(".loading", { role: "status" }, h("span.unseen", "Loading"), h("i"), h("i"), h("i"));
}

export function empty(iconName, title, advice, action) {
  return h(".state.accent", icon(iconName), h("h2", title), advice && h("p", advice), action);
}

export function failed(error, retry) {
  const words = [h("h2", "This could not be loaded"), h("p", error.message)];
  return h(".state.bad", { role: "alert" }, icon("alert"), words, button("Try again", retry));
}

/** An element that shows what `render` resolves to. Its `reload()` keeps the old until then. */
export function loaded(render, selector = ".stack") {
  const element = h(selector, loading());
  let latest = 0;
  element.reload = async () => {
    const turn = ++latest;
    const show = (content) => turn === latest && fill(element, content);
    try {
      show(await render());
    } catch (error) {
      report(error, () => show(failed(error, element.reload)));
    }
  };
  element.reload();
  return element;
}

/**
 * A list that `fetchPage(cursor)` fills. With `headings` it is a table, and `row` gives cells.
 * `none` is what to show when there is nothing. Its `refresh()` is for polling: it reloads only
 * if something has changed, and the reader is still on the first page.
 */
export function paged({ fetchPage, row, none, headings, selector = ".card.flush" }) {
  let isStale = () => true;
  const element = loaded(async () => {
    let page = await fetchPage(null);
    const first = page;
    isStale = (latest) => page === first && JSON.stringify(latest) !== JSON.stringify(first);
    if (!page.items.length && !page.next) return none;
    const body = h(headings ? "tbody.stacking" : "ul.rows");
    const more = h(
      ".state",
      button("Show more", async () => add(await fetchPage(page.next))),
    );
    function add(next) {
      page = next;
      body.append(
        ...page.items.map((item) => (headings ? tableRow(row(item)) : h("li", row(item)))),
      );
      more.hidden = !page.next;
    }
    add(page);
    return [headings ? table(headings, body) : body, more];
  }, selector);
  // A poll that fails leaves the list as it is, until the next.
  element.refresh = () =>
    fetchPage(null).then(
      (latest) => isStale(latest) && element.reload(),
      () => {},
    );
  return element;
}

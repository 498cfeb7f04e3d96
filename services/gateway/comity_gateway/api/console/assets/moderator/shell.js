// The frame around every page, and going from page to page.

import { path, queryString } from "../lib/api.js";
import { button, iconButton, report, select } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { icon } from "../lib/icons.js";
import { follow, throttled } from "../lib/live.js";
import { empty, failed, loading } from "../lib/states.js";
import { lasting } from "../lib/storage.js";
import { themeButton } from "../lib/theme.js";
import { PAGES } from "./pages.js";
import { communityApi, root, signOut } from "./session.js";

const LIVE_EVENTS = ["review.queued", "review.claimed", "review.released", "review.closed"];
// No community's id starts with a plus.
const NEW = "+new";

export function brand() {
  return h(".brand", h("img", { src: "console/assets/logo.svg", alt: "" }), "Comity");
}

export async function runShell(app, identity) {
  const switcher = h(".switcher");
  const nav = h("nav", { "aria-label": "Pages" });
  const waiting = h("span.badge.accent", { hidden: true });
  const main = h("main.stack", { tabindex: -1 });
  const events = new EventTarget();
  let communities = await allCommunities();
  let visit = new AbortController();
  let stay = null;

  const who = h("span.grow.clip.muted.small", { title: identity.name }, identity.name);
  const account = h(".account", who, themeButton(), iconButton("leave", "Sign out", signOut));
  const skip = button("Skip to content", () => main.focus(), { kind: "skip" });
  fill(app, h(".shell", skip, h("aside.sidebar", brand(), switcher, nav, account), main));

  async function show() {
    visit.abort();
    const { signal } = (visit = new AbortController());
    const { id, name, tabName, query } = readAddress();
    if (!id) return location.replace(home(communities));
    try {
      if (!communities.some((each) => each.id === id)) communities = await allCommunities();
      if (signal.aborted) return;
      fill(switcher, communitySwitcher(communities, id, name, identity));
      await (id === NEW ? showNew(signal) : showPage(id, name, tabName, query, signal));
    } catch (error) {
      if (!signal.aborted) report(error, () => fill(main, failed(error, show)));
    }
  }

  async function showNew(signal) {
    fill(nav);
    const body = frame("New community");
    const { default: render } = await import("./new_community.js");
    const content = await render();
    if (!signal.aborted) fill(body, content);
  }

  async function showPage(id, name, tabName, query, signal) {
    const link = (to, wanted) => `${path`#/${id}`}/${to}${queryString(wanted)}`;
    const page = Object.hasOwn(PAGES, name) && PAGES[name];
    const tabs = Object.entries(page?.tabs ?? {});
    const shown = tabs.length ? (tabs.find(([each]) => each === tabName) ?? tabs[0])[1] : page;
    const entry = ([to, each]) =>
      h(
        "a",
        { href: link(to), "aria-current": each === page && "page" },
        icon(each.icon),
        h("span.grow", each.title),
        each.counted && waiting,
      );
    fill(nav, Object.entries(PAGES).map(entry));
    if (!page)
      return fill(
        frame("Not found"),
        empty("search", "There is no such page", "Choose one from the menu."),
      );

    const tab = ([to, each]) =>
      h("a", { href: link(`${name}/${to}`), "aria-current": each === shown && "page" }, each.title);
    const actions = h(".row");
    const body = frame(
      page.title,
      actions,
      tabs.length > 1 && h("nav.tabs", { "aria-label": page.title }, tabs.map(tab)),
    );
    // On a phone, the menu and the tabs scroll sideways.
    for (const current of app.querySelectorAll("nav [aria-current]")) {
      current.scrollIntoView({ block: "nearest", inline: "center" });
    }
    const api = communityApi(id);
    const [community, { default: render }] = await Promise.all([
      api.get(""),
      import(`./${shown.module}`),
    ]);
    if (signal.aborted) return;
    enter(id, api);
    // It may have been renamed since the list was fetched.
    switcher.querySelector("option:checked").textContent = community.name ?? id;
    const onEvent = (listener) =>
      events.addEventListener("entry", ({ detail }) => listener(detail), { signal });
    fill(body, await render({ community, api, identity, query, signal, link, onEvent, actions }));
  }

  function frame(title, actions, tabs) {
    const body = h(".stack", loading());
    document.title = `${title} · Comity`;
    fill(main, h("header.row.heading", h("h1.grow", title), actions), tabs, body).focus({
      preventScroll: true,
    });
    return body;
  }

  /** Follows one community's events, and keeps the count of its queue. */
  function enter(id, api) {
    if (stay?.id === id) return;
    stay?.leaving.abort();
    stay = { id, leaving: new AbortController() };
    const { signal } = stay.leaving;
    lasting.set("community", id);
    waiting.hidden = true;
    const recount = throttled(300, async () => {
      // A count that cannot be had is not shown. The queue's own page says why.
      const { open } = await api.get("/queue/summary", {}, { signal }).catch(() => ({ open: 0 }));
      if (!signal.aborted) fill(waiting, open).hidden = !open;
    });
    follow(
      api,
      { type: LIVE_EVENTS },
      (detail) => {
        recount();
        events.dispatchEvent(new CustomEvent("entry", { detail }));
      },
      signal,
    );
  }

  addEventListener("hashchange", () => {
    for (const open of document.querySelectorAll("dialog")) open.close();
    scrollTo(0, 0);
    show();
  });
  await show();
}

function readAddress() {
  const address = new URL(location.hash.slice(1).replace(/^\/*/, "/"), location.origin);
  const [, id, name = Object.keys(PAGES)[0], tabName] = address.pathname.split("/");
  // The query parser decodes without ever throwing.
  const decoded = id === NEW ? id : new URLSearchParams(`id=${id}`).get("id");
  return { id: decoded, name, tabName, query: Object.fromEntries(address.searchParams) };
}

function home(communities) {
  const last = communities.find(({ id }) => id === lasting.get("community")) ?? communities[0];
  return last ? path`#/${last.id}` : `#/${NEW}`;
}

async function allCommunities() {
  const found = [];
  for (let cursor; cursor !== null;) {
    const page = await root.get("/communities", { cursor, limit: 500 });
    found.push(...page.items);
    cursor = page.next;
  }
  return found;
}

function communitySwitcher(communities, current, pageName, identity) {
  const options = communities.map(({ id, name }) => [id, name ?? id]);
  if (!communities.some(({ id }) => id === current))
    options.unshift([current, "Choose a community"]);
  const onchange = ({ target }) => (location.hash = path`#/${target.value}/${pageName}`);
  const create = { href: `#/${NEW}`, "aria-label": "New community", title: "New community" };
  return [
    select(options, { "aria-label": "Community", value: current, onchange }),
    identity.role === "admin" && h("a.button.square", create, icon("plus")),
  ];
}

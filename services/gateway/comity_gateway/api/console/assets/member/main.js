// Starts a member's pages, and shows the one that the address names:
// #page=NAME, #post=ID for a banner, or #profile=ID for another member.
//
// A page is a function from a context to its content, or to a promise of it:
//   api     a client under the community     own     one under /members/ME
//   member  whose token this is              signal  aborts on leaving
//   id      of the post or the member that the address names

import { client, path } from "../lib/api.js";
import { report } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { icon } from "../lib/icons.js";
import { empty, failed, loaded, loading } from "../lib/states.js";
import { themeButton } from "../lib/theme.js";
import { appeals } from "./appeals.js";
import { banner } from "./banner.js";
import { coins } from "./coins.js";
import { address, takePass } from "./pass.js";
import { profile } from "./profile.js";
import { results } from "./results.js";
import { tasks } from "./tasks.js";

const MENU = {
  tasks: { title: "Tasks", icon: "inbox", render: tasks },
  results: { title: "Results", icon: "chart", render: results },
  profile: { title: "Profile", icon: "people", render: profile },
  coins: { title: "Coins", icon: "coin", render: coins },
  appeals: { title: "Appeals", icon: "scales", render: appeals },
};
const BY_ID = {
  post: { title: "About this post", render: banner },
  profile: { title: "Profile", render: profile },
};

const app = document.getElementById("app");
const expiry = new AbortController();

async function start({ community, member, token }) {
  const credentials = { headers: () => ({ Authorization: `Bearer ${token}` }), renew: expire };
  const api = client(path`v1/communities/${community}`, credentials);
  const own = client(path`v1/communities/${community}/members/${member}`, credentials);
  fill(app, h("main.narrow", loading()));
  const home = await own.get("/community");
  const name = home.name ?? community;
  const nav = h("nav.menu", { "aria-label": "Pages" });
  const main = h("main.stack", { tabindex: -1 });
  const masthead = h(
    "header.masthead",
    h("img", { src: "console/assets/logo.svg", alt: "" }),
    h(".grow", h("p.clip", h("strong", name)), h("p.clip.hint", member)),
    themeButton(),
  );
  fill(app, h(".member", masthead, nav, main));
  let visit = new AbortController();

  function show() {
    visit.abort();
    visit = new AbortController();
    const { page, id } = wantedPage();
    const entry = ([to, each]) =>
      h(
        "a",
        { href: `#page=${to}`, "aria-current": each === page && "page" },
        icon(each.icon),
        each.title,
      );
    const signal = AbortSignal.any([visit.signal, expiry.signal]);
    const body = loaded(() => page.render({ api, own, member, signal, id }));
    for (const open of document.querySelectorAll("dialog")) open.close();
    document.title = `${page.title} · ${name}`;
    fill(nav, Object.entries(MENU).map(entry));
    fill(main, h("h1", page.title), body).focus({ preventScroll: true });
    scrollTo(0, 0);
  }

  addEventListener("hashchange", () => address().has("token") || show(), { signal: expiry.signal });
  show();
}

function wantedPage() {
  const wanted = address();
  const kind = Object.keys(BY_ID).find((each) => wanted.get(each));
  if (kind) return { page: BY_ID[kind], id: wanted.get(kind) };
  return { page: Object.hasOwn(MENU, wanted.get("page")) ? MENU[wanted.get("page")] : MENU.tasks };
}

/** Only the platform can renew a token, so the request that was refused never goes on. */
function expire() {
  expiry.abort();
  shutOut("clock", "This link has expired", "Links last a short time, to keep your account safe.");
  return new Promise(() => {});
}

function shutOut(iconName, title, cause) {
  for (const open of document.querySelectorAll("dialog")) open.close();
  const advice = `${cause} Go back to your community, and open this page from there.`;
  document.title = title;
  fill(
    app,
    h("main.narrow.shut-out", { role: "alert" }, h(".card", empty(iconName, title, advice))),
  );
}

addEventListener("hashchange", () => address().has("token") && location.reload());
const pass = takePass();
if (pass) {
  const retry = () => location.reload();
  start(pass).catch((error) => report(error, () => fill(app, failed(error, retry))));
} else {
  shutOut("key", "This page needs your own link", "Each member has a different one.");
}

// The pages of a community, at #/COMMUNITY/PAGE[/TAB][?QUERY].
//
// A page's module exports a function from a context to its content, or to a promise of it:
//   community  as GET gave it          api     a client under /v1/communities/ID
//   identity   who is signed in        query   the address's query, as an object
//   signal     aborts on leaving       link    link("rules/facts", query) gives an address
//   onEvent    onEvent(listener) hears the live events named in shell.js, until leaving
//   actions    an element beside the heading, for the page's own buttons

export const PAGES = {
  settings: {
    title: "Settings",
    icon: "settings",
    tabs: {
      keys: { title: "Keys", module: "settings/keys.js" },
    },
  },
};

// The pages of a community, at #/COMMUNITY/PAGE[/TAB][?QUERY].
//
// A page's module exports a function from a context to its content, or to a promise of it:
//   community  as GET gave it          api     a client under /v1/communities/ID
//   identity   who is signed in        query   the address's query, as an object
//   signal     aborts on leaving       link    link("rules/facts", query) gives an address
//   onEvent    onEvent(listener) hears the live events named in shell.js, until leaving
//   actions    an element beside the heading, for the page's own buttons

export const PAGES = {
  overview: { title: "Overview", icon: "chart", module: "overview.js" },
  review: {
    title: "Review",
    icon: "inbox",
    counted: true,
    tabs: {
      queue: { title: "Queue", module: "review/queue.js" },
      waves: { title: "Waves", module: "review/waves.js" },
      appeals: { title: "Appeals", module: "review/appeals.js" },
      reports: { title: "Reports", module: "review/reports.js" },
      images: { title: "Removed images", module: "review/images.js" },
    },
  },
  rules: {
    title: "Rules",
    icon: "rules",
    tabs: {
      edit: { title: "Edit and try", module: "rules/editor.js" },
      backtest: { title: "Backtest", module: "rules/backtest.js" },
      history: { title: "History", module: "rules/history.js" },
      facts: { title: "Facts", module: "rules/facts.js" },
      slang: { title: "Slang", module: "rules/slang.js" },
    },
  },
  comments: { title: "Comments", icon: "search", module: "review/search.js" },
  people: { title: "People", icon: "people", module: "people/page.js" },
  juries: { title: "Juries", icon: "scales", module: "juries.js" },
  evaluations: { title: "Evaluations", icon: "shield", module: "evaluations.js" },
  chat: { title: "Chat demo", icon: "chat", module: "demo/chat.js" },
  members: { title: "Member pages", icon: "people", module: "demo/members.js" },
  audit: { title: "Audit log", icon: "list", module: "audit.js" },
  settings: {
    title: "Settings",
    icon: "settings",
    tabs: {
      general: { title: "General", module: "settings/general.js" },
      keys: { title: "Keys", module: "settings/keys.js" },
      webhooks: { title: "Webhooks", module: "settings/webhooks.js" },
      strikes: { title: "Strikes", module: "settings/strikes.js" },
      scouts: { title: "Scouts", module: "settings/scouts.js" },
      aces: { title: "ACES", module: "settings/aces.js" },
      rewards: { title: "Rewards", module: "settings/rewards.js" },
    },
  },
};

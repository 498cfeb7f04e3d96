// Combining two moderators' edits of the same rules.

const LISTS = ["violating", "allowed", "words", "domains", "patterns", "ignored_words", "allowed_domains", "allowed_words"];

/** Without what is unset, and with fields in order, so that equal rules serialise alike. */
export function tidy(rule) {
  const isSet = ([, value]) => value !== null && value !== undefined && value.length !== 0;
  return Object.fromEntries(
    Object.entries(rule)
      .filter(isSet)
      .sort(([a], [b]) => (a < b ? -1 : 1)),
  );
}

export function same(a, b) {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

/**
 * Both started from `base`. Where both changed one thing in different ways, that is a clash:
 * theirs is taken if `yields(clash)`, and else mine. A clash over a removal has no `field`.
 */
export function merge(base, mine, theirs, yields = () => false) {
  const clashes = [];
  function choose(where, was, my, their) {
    if (same(my, was)) return their;
    if (same(their, was) || same(their, my)) return my;
    const clash = { ...where, mine: my, theirs: their, key: `${where.id} ${where.field}` };
    clashes.push(clash);
    return yields(clash) ? their : my;
  }

  function mergeRule(id) {
    const [was, my, their] = [base, mine, theirs].map((rules) =>
      rules.find((rule) => rule.id === id),
    );
    if (!my || !their) return choose({ id }, was, my, their);
    const fields = Object.keys({ ...my, ...their }).map((field) => {
      const values = [was?.[field], my[field], their[field]];
      return [
        field,
        LISTS.includes(field) ? mergeList(...values) : choose({ id, field }, ...values),
      ];
    });
    return tidy(Object.fromEntries(fields));
  }

  const ids = new Set([...mine, ...theirs].map(({ id }) => id));
  return { rules: Array.from(ids, mergeRule).filter(Boolean), clashes };
}

function mergeList(...lists) {
  const [was, mine, theirs] = lists.map((list) => new Set(list));
  const isKept = (entry) => !was.has(entry) || (mine.has(entry) && theirs.has(entry));
  return [...new Set([...mine, ...theirs])].filter(isKept);
}

// JSON in the browser's storage, or in memory where storage is full or forbidden.

function store(area) {
  const unstored = new Map();
  return {
    get(name) {
      if (unstored.has(name)) return unstored.get(name);
      try {
        return JSON.parse(window[area].getItem(`comity.${name}`));
      } catch {
        return null;
      }
    },
    /** Null removes it. */
    set(name, value) {
      try {
        window[area].removeItem(`comity.${name}`);
        if (value !== null) window[area].setItem(`comity.${name}`, JSON.stringify(value));
        unstored.delete(name);
      } catch {
        unstored.set(name, value);
      }
    },
  };
}

export const lasting = store("localStorage");
export const perTab = store("sessionStorage");

// Building elements. A string child always becomes text, never markup.

const SVG = "http://www.w3.org/2000/svg";
const PROPERTIES = new Set(["value", "checked"]);

/**
 * h("a.button.small", { href, onclick }, "Text", child, [more]). The attributes may be left out.
 * Attributes and children that are null, undefined or false are skipped.
 */
export function h(selector, ...rest) {
  return build((tag) => document.createElement(tag), selector, rest);
}

export function svg(selector, ...rest) {
  return build((tag) => document.createElementNS(SVG, tag), selector, rest);
}

/** Replaces an element's children. */
export function fill(element, ...children) {
  const fragment = document.createDocumentFragment();
  for (const child of children.flat(Infinity)) if (isShown(child)) fragment.append(child);
  element.replaceChildren(fragment);
  return element;
}

/** Where a message must go to be seen, heard and clicked: the top modal dialog, if one is open. */
export function foreground() {
  return [...document.querySelectorAll("dialog[open]")].at(-1) ?? document.body;
}

function isShown(value) {
  return value !== null && value !== undefined && value !== false;
}

function build(create, selector, rest) {
  const [tag, ...classes] = selector.split(".");
  const element = create(tag || "div");
  const attributes = rest[0]?.constructor === Object ? rest.shift() : {};
  // Children come first: a select takes a value only once it has its options.
  fill(element, rest);
  for (const [name, value] of Object.entries(attributes)) {
    if (isShown(value)) set(element, name, value);
  }
  element.classList.add(...classes);
  return element;
}

function set(element, name, value) {
  if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
  else if (PROPERTIES.has(name)) element[name] = value;
  // The policy forbids the style attribute, but not the object model.
  else if (name === "style")
    for (const rule of Object.entries(value)) element.style.setProperty(...rule);
  else element.setAttribute(name, value === true ? "" : value);
}

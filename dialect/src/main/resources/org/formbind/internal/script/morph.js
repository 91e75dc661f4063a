// Formbind: brings a form up to date with the server's answer. It changes only what the server has changed.

/** On a control that a widget may have changed before the script ran, only these are known to be the server's. */
const OWN_ATTRIBUTE = /^(aria-(invalid|describedby)|disabled|readonly|required|min|max|step|data-formbind-.*)$/;
const OWN_CLASS = /valid|error/;
/** On any other element, a script may have set these. They are the server's where the template computes them. */
const SET_BY_SCRIPTS = /^(class|style|hidden|open|tabindex|role|aria-(expanded|hidden|selected))$/;
const COMPUTED = "data-formbind-computed";
/** What Reset restores. */
const DEFAULT_VALUE = /^(value|checked|selected)$/;
const BOX = "[type=checkbox], [type=radio]";
const WIDGET_PART =
  "input:not([name]), [contenteditable], iframe, canvas, [role=combobox], [role=listbox], [role=toolbar]";

const { childNodesOf, describe, note, rendered, valuesOf } = formbind;

/** A copy of each row's last rendering, for as long as nobody changes the row. @type {WeakMap<Element, Node>} */
const unchangedRows = new WeakMap();
/** Copies are kept here, where their images do not load. */
const inert = document.implementation.createHTMLDocument();
/** The server's text for the control that has the focus. @type {{control: Control, typed: string, values: string[]} | null} */
let withheld = null;
/** Whether Turbo has just changed the page's own nodes, where it usually replaces them. */
let morphed = false;

/**
 * @typedef {object} Update
 * @property {Map<Control, string>} sent what each control held when the request left
 * @property {Set<string>} fields those outside rows that the server has filled in
 */

/** @param {Node} node */
const renderedOf = (node) => /** @type {Rendered} */ (rendered.get(node));

/** @param {string | null | undefined} name */
const named = (name) => `[name="${CSS.escape(name || "")}"]`;

/** The server's nodes in an element, also where a widget has wrapped them. @param {Node} parent @returns {ChildNode[]} */
function childrenOf(parent) {
  /** @type {ChildNode[]} */
  const found = [];
  childNodesOf(parent).forEach((child) => (rendered.has(child) ? found.push(child) : found.push(...childrenOf(child))));
  return found;
}

/** For what is not in the answer, and stays all the same. @param {Node} node */
function stays(node) {
  if (!(node instanceof Element)) return false;
  // The server cannot know which files are chosen now.
  if (node.hasAttribute("data-formbind-notice")) return true;
  if (!renderedOf(node).fromPage || node.matches("[name], [data-formbind-row]")) return false;
  const isWidget = node.nodeName.includes("-") || node.matches(WIDGET_PART) || node.querySelector(WIDGET_PART);
  return Boolean(isWidget) && !node.querySelector("[name]");
}

/** For each of the answer's nodes: the one in the page that it stands for. @param {ChildNode[]} inPage @param {ChildNode[]} inAnswer */
function pair(inPage, inAnswer) {
  /** @type {Map<string, ChildNode[]>} */
  const byKey = new Map();
  inPage.forEach((old) => {
    const key = renderedOf(old).key;
    (byKey.get(key) || /** @type {ChildNode[]} */ (byKey.set(key, []).get(key))).push(old);
  });
  const keys = inAnswer.map(formbind.keyOf);
  const pairs = keys.map((key) => (byKey.get(key) || []).shift());
  const left = new Set(inPage);
  pairs.forEach((old) => old && left.delete(old));
  keys.forEach((key, at) => {
    const isControl = inAnswer[at] instanceof HTMLSelectElement || inAnswer[at] instanceof HTMLInputElement;
    if (pairs[at] || !(key.startsWith("~") || isControl)) return;
    const alike = Array.from(left).find((old) => isAlike(old, key, /** @type {Element} */ (inAnswer[at])));
    pairs[at] = alike;
    if (alike) left.delete(alike);
  });
  left.forEach((old) => stays(old) || old.remove());
  return pairs;
}

/** A wrapper whose content has changed, or a control that a widget has wrapped or given another type.
 * @param {ChildNode} old @param {string} key @param {Element} fresh */
function isAlike(old, key, fresh) {
  if (!(old instanceof Element) || stays(old)) return false;
  if (key.startsWith("~")) return old.nodeName === fresh.nodeName && renderedOf(old).key.startsWith("~");
  if (fresh.matches("[type=hidden], " + BOX) || old.matches(BOX)) return false;
  return old.nodeName === fresh.nodeName && old.getAttribute("name") === fresh.getAttribute("name");
}

/** A widget that started before this script may have wrapped a control. Its wrapper is then not the server's. @param {Element} live @param {Element} fresh */
function disownWrappers(live, fresh) {
  const names = new Set(formbind.all(fresh, ":scope > [name]").map((child) => child.getAttribute("name")));
  formbind.all(live, ":scope > *").forEach((child) => {
    const inside = rendered.has(child) && renderedOf(child).fromPage ? child.querySelectorAll("[name]") : [];
    const control = inside.length === 1 ? inside[0] : null;
    if (!control || control.matches("[name^='_formbind'], [name$='.Index']")) return;
    const name = control.getAttribute("name");
    if (!names.has(name) || fresh.querySelectorAll(named(name)).length > 1) return;
    /** @param {Node} node */
    const disown = (node) => node !== control && (rendered.delete(node), node.childNodes.forEach(disown));
    disown(child);
  });
}

/** Fields that a script has fetched from the server are the server's. An option that a script has added stays its own.
 * @param {Element} live @param {Element} fresh */
function sortOutAdditions(live, fresh) {
  for (const added of childNodesOf(live).filter((child) => !rendered.has(child))) {
    if (added instanceof HTMLOptionElement) {
      Array.from(fresh.querySelectorAll("option"))
        .find((option) => option.value === added.value)
        ?.remove();
    } else if (added instanceof Element && childrenOf(added).length === 0) {
      const name = (added.hasAttribute("name") ? added : added.querySelector("[name]"))?.getAttribute("name");
      const hasOwn = () => formbind.all(live, named(name)).some((control) => rendered.has(control));
      if (name && fresh.querySelector(named(name)) && (added.hasAttribute("data-formbind-row") || !hasOwn()))
        note(added, true);
    }
  }
}

/** @param {Element} live @param {Element} fresh @param {Update} update @param {boolean} fromPage */
function patchChildren(live, fresh, update, fromPage) {
  if (fromPage) disownWrappers(live, fresh);
  sortOutAdditions(live, fresh);
  const inAnswer = childNodesOf(fresh);
  const pairs = pair(childrenOf(live), inAnswer);
  /** The child of the element that holds the node placed last. @type {ChildNode | null} */
  let last = null;
  inAnswer.forEach((node, at) => {
    const old = pairs[at];
    if (old) patch(old, node, update);
    else note(node, false);
    if (!old && node instanceof HTMLOptionElement) node.defaultSelected = false;
    let placed = old || node;
    while (old && placed.parentNode !== live) placed = /** @type {ChildNode} */ (placed.parentElement);
    let next = last ? last.nextSibling : childNodesOf(live)[0] || null;
    while (next && next !== placed && !rendered.has(next) && childrenOf(next).length === 0) next = next.nextSibling;
    // An element that is in order stays where it is, since a move would cost it the focus.
    const inOrder =
      old &&
      (placed === last ||
        placed === next ||
        (old instanceof Element && (!last || last.compareDocumentPosition(placed) & Node.DOCUMENT_POSITION_FOLLOWING)));
    if (!inOrder) live.insertBefore(placed, next);
    if (!old && placed instanceof Element && window.htmx) window.htmx.process(placed);
    last = placed;
  });
}

/** Whether something that the answer lacks was the server's. In a node that was read from the page, it may be a script's.
 * @param {Element} live @param {Rendered} before @param {Rendered} after @param {string} name @param {string} value */
function wasRendered(live, before, after, name, value) {
  const computed = (after.attributes.get(COMPUTED) || "").split(" ");
  if (!before.fromPage || (name === "class" && OWN_CLASS.test(value))) return true;
  if (formbind.matches(live, "input, select, textarea, [contenteditable]"))
    return OWN_ATTRIBUTE.test(name) || (name !== "class" && computed.includes(name));
  return !SET_BY_SCRIPTS.test(name) || computed.includes(name) || computed.includes("attr");
}

/** @param {Element} live @param {Rendered} before @param {Rendered} after */
function patchAttributes(live, before, after) {
  const [had, has] = [before, after].map((one) => (one.attributes.get("class") || "").split(/\s+/).filter(Boolean));
  const gained = has.filter((name) => !had.includes(name));
  const replaced = gained.length > 0 && before.key !== after.key;
  const lost = had.filter((name) => !has.includes(name));
  lost.forEach((name) => (replaced || wasRendered(live, before, after, "class", name)) && live.classList.remove(name));
  gained.forEach((name) => live.classList.add(name));

  const holdsValue = formbind.matches(live, "input:not([type=submit], [type=button]), option");
  for (const name of new Set([...before.attributes.keys(), ...after.attributes.keys()])) {
    const value = after.attributes.get(name);
    if (value === before.attributes.get(name) || /^(class|autofocus|nonce)$/.test(name) || name === COMPUTED) continue;
    const hiddenByWidget = before.fromPage && name === "type" && live.getAttribute("type") === "hidden";
    if (hiddenByWidget || (holdsValue && DEFAULT_VALUE.test(name))) continue;
    if (value !== undefined) live.setAttribute(name, value);
    else if (wasRendered(live, before, after, name, "")) live.removeAttribute(name);
    if (/^(data-)?hx-/.test(name)) window.htmx?.process(live);
  }
}

/** A control that the server does not fill in, such as a password, keeps what was typed.
 * @param {Control} control @param {Control} fresh @param {Update} update */
function isFilledIn(control, fresh, update) {
  const hasText = !fresh.matches("input:not([type=checkbox], [type=radio])") || fresh.hasAttribute("value");
  const bound = control.name.includes("[") || update.fields.has(control.name);
  return bound && hasText && fresh.type !== "password";
}

/** @param {Control} control @param {Control} fresh @param {Rendered} before @param {Rendered} after @param {Update} update */
function patchValue(control, fresh, before, after, update) {
  const shown = valuesOf(control);
  const sent = update.sent.get(control);
  const edited = sent !== undefined && sent !== JSON.stringify(shown);
  const follows = !edited && (before.content !== after.content || isFilledIn(control, fresh, update));
  // The server cannot withdraw an option that a script has added.
  const added = "options" in control && Array.from(control.selectedOptions).some((option) => !rendered.has(option));
  const values = follows && !(added && !fresh.value) ? valuesOf(fresh, true) : shown;
  if ("options" in control) patchChildren(control, fresh, update, false);
  const takesText = control.matches("textarea, input:not([type=checkbox], [type=radio])");
  if (!takesText || control !== document.activeElement) formbind.show(control, values);
  else withheld = { control, typed: control.value, values };
}

/** @param {ChildNode} live @param {ChildNode} fresh @param {Update} update */
function patch(live, fresh, update) {
  const isElement = live instanceof Element && fresh instanceof Element;
  if (isElement && fresh.hasAttribute("data-formbind-row")) {
    if (unchangedRows.get(live)?.isEqualNode(fresh)) return;
    unchangedRows.set(live, inert.importNode(fresh, true));
  }
  const before = renderedOf(live);
  const after = describe(fresh, false);
  rendered.set(live, after);
  if (!isElement) {
    if (before.content !== after.content) live.nodeValue = after.content;
    return;
  }
  patchAttributes(live, before, after);
  if (after.content !== null) {
    patchValue(/** @type {Control} */ (live), /** @type {Control} */ (fresh), before, after, update);
  } else if (!fillsItself(live, fresh)) {
    patchChildren(live, fresh, update, before.fromPage);
  }
}

/** @param {Element} live @param {Element} fresh */
const fillsItself = (live, fresh) =>
  formbind.matches(live, "script, noscript, [contenteditable]") ||
  (/^~?\w+-/.test(renderedOf(live).key) && !fresh.hasChildNodes());

formbind.morph = (form, answer, sent) => {
  // The parser of an answer runs no scripts, so it has made elements of what is only text in the page.
  Array.from(answer.getElementsByTagName("noscript")).forEach((noscript) => noscript.replaceChildren());
  const names = formbind
    .all(answer, "[data-formbind-fields]")
    .flatMap((state) => String(state.dataset.formbindFields).split(" "));
  patch(form, answer, { sent, fields: new Set(names) });
};

/** The rows around the element are compared in full at the next update. */
formbind.markChanged = (element) => {
  const row = element.closest("[data-formbind-row]");
  if (row) unchangedRows.delete(row);
  if (row?.parentElement) formbind.markChanged(row.parentElement);
};

// What htmx or Turbo puts into a live form is the server's new rendering of that part.
formbind.onRender((root) => {
  if (!(root instanceof Element)) return;
  const form = root.closest("form");
  const parts = form ? [root] : formbind.all(root, "form");
  parts
    .filter((part) => (form ? rendered.has(form) && !rendered.has(part) : rendered.has(part) && morphed))
    .forEach((part) => {
      note(part, true);
      [part, ...formbind.all(part, "[data-formbind-row]")].forEach(formbind.markChanged);
    });
  morphed = false;
});
document.addEventListener("turbo:morph", () => (morphed = true));

document.addEventListener("focusout", (event) => {
  if (withheld?.control === event.target && withheld.control.value === withheld.typed)
    formbind.show(withheld.control, withheld.values);
  withheld = null;
});

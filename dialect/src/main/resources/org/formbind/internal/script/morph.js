// Formbind: brings a form up to date with the server's answer. It changes only what the server has changed.
(function () {
  "use strict";

  /** On a control that a widget may have changed before the script ran, only these are known to be the server's. */
  const OWN_ATTRIBUTE =
    /^(aria-(invalid|describedby)|disabled|readonly|required|checked|value|min|max|step|data-formbind-.*)$/;
  const OWN_CLASS = /valid|error/;
  const WIDGET_PART =
    "input:not([name]), [contenteditable], iframe, canvas, [role=combobox], [role=listbox], [role=toolbar]";

  const page = /** @type {FormbindDocument} */ (document);
  const shared = page.formbindRendered;
  if (!shared || page.formbindMorph) return;
  const rendered = shared.nodes;
  const describe = shared.describe;
  const note = shared.note;

  /** @param {Node} node */
  const renderedOf = (node) => /** @type {Rendered} */ (rendered.get(node));

  /** The server's nodes in an element, also where a widget has wrapped them. @param {Node} parent @returns {ChildNode[]} */
  function childrenOf(parent) {
    /** @type {ChildNode[]} */
    const found = [];
    parent.childNodes.forEach((child) => (rendered.has(child) ? found.push(child) : found.push(...childrenOf(child))));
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
    const keys = inAnswer.map((node) => describe(node, false).key);
    const pairs = keys.map((key) => (byKey.get(key) || []).shift());
    const left = new Set(inPage);
    pairs.forEach((old) => old && left.delete(old));
    keys.forEach((key, at) => {
      if (
        pairs[at] ||
        !(key.startsWith("~") || inAnswer[at] instanceof HTMLSelectElement || inAnswer[at] instanceof HTMLInputElement)
      )
        return;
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
    if (fresh.matches("[type=hidden], [type=checkbox], [type=radio]")) return false;
    return (
      old.nodeName === fresh.nodeName &&
      old.getAttribute("name") === fresh.getAttribute("name") &&
      !old.matches("[type=checkbox], [type=radio]")
    );
  }

  /** A widget that started before this script may have wrapped a control. Its wrapper is then not the server's. @param {Element} live @param {Element} fresh */
  function disownWrappers(live, fresh) {
    const names = new Set(Array.from(fresh.children, (child) => child.getAttribute("name")));
    names.delete(null);
    Array.from(names.size > 0 ? live.children : []).forEach((child) => {
      const inside = rendered.has(child) && renderedOf(child).fromPage ? child.querySelectorAll("[name]") : [];
      const control = inside.length === 1 ? inside[0] : null;
      if (
        !control ||
        !names.has(control.getAttribute("name")) ||
        control.matches("[name^='_formbind'], [name$='.Index']")
      )
        return;
      if (fresh.querySelectorAll(`[name="${CSS.escape(control.getAttribute("name") || "")}"]`).length > 1) return;
      /** @param {Node} node */
      const disown = (node) => node !== control && (rendered.delete(node), node.childNodes.forEach(disown));
      disown(child);
    });
  }

  /** @param {Element} live @param {Element} fresh @param {Set<string>} edited */
  function patchChildren(live, fresh, edited) {
    disownWrappers(live, fresh);
    const inAnswer = Array.from(fresh.childNodes);
    const pairs = pair(childrenOf(live), inAnswer);
    /** The child of the element that holds the node placed last. @type {ChildNode | null} */
    let last = null;
    inAnswer.forEach((node, at) => {
      const old = pairs[at];
      if (old) patch(old, node, edited);
      else note(node, false);
      let placed = old || node;
      while (old && placed.parentNode !== live) placed = /** @type {ChildNode} */ (placed.parentElement);
      let next = last ? last.nextSibling : live.firstChild;
      while (next && next !== placed && !rendered.has(next) && childrenOf(next).length === 0) next = next.nextSibling;
      // An element that is in order stays where it is, since a move would cost it the focus.
      const inOrder =
        old &&
        (placed === last ||
          placed === next ||
          (old instanceof Element &&
            (!last || last.compareDocumentPosition(placed) & Node.DOCUMENT_POSITION_FOLLOWING)));
      if (!inOrder) live.insertBefore(placed, next);
      if (!old && placed instanceof Element && window.htmx) window.htmx.process(placed);
      last = placed;
    });
  }

  /** @param {Element} live @param {Rendered} before @param {Rendered} after */
  function patchAttributes(live, before, after) {
    const mayHaveWidget = before.fromPage && live.matches("input, select, textarea, [contenteditable]");
    /** @param {Rendered} state */
    const classesOf = (state) => (state.attributes.get("class") || "").split(/\s+/).filter(Boolean);
    classesOf(before)
      .filter((name) => !classesOf(after).includes(name) && (!mayHaveWidget || OWN_CLASS.test(name)))
      .forEach((name) => live.classList.remove(name));
    classesOf(after)
      .filter((name) => !classesOf(before).includes(name))
      .forEach((name) => live.classList.add(name));
    before.attributes.forEach((_, name) => {
      if (name !== "class" && !after.attributes.has(name) && (!mayHaveWidget || OWN_ATTRIBUTE.test(name)))
        live.removeAttribute(name);
    });
    after.attributes.forEach((value, name) => {
      const hiddenByWidget = mayHaveWidget && name === "type" && live.getAttribute("type") === "hidden";
      if (!/^(class|autofocus|nonce)$/.test(name) && !hiddenByWidget && before.attributes.get(name) !== value)
        live.setAttribute(name, value);
    });
  }

  /** What a control shows, or what the server rendered it with. @param {Control} control @param {boolean} asRendered @returns {string[]} */
  function stateOf(control, asRendered) {
    if ("options" in control) {
      return Array.from(control.options)
        .filter((option) => (asRendered ? option.defaultSelected : option.selected))
        .map((option) => option.value);
    }
    if (/^(checkbox|radio)$/.test(control.type))
      return (asRendered ? control.defaultChecked : control.checked) ? ["on"] : [];
    return [asRendered ? control.defaultValue : control.value];
  }

  /** @param {Control} control @param {string[]} state */
  function show(control, state) {
    if (JSON.stringify(stateOf(control, false)) === JSON.stringify(state)) return;
    if ("options" in control) {
      Array.from(control.options).forEach((option) => (option.selected = state.includes(option.value)));
    } else if (/^(checkbox|radio)$/.test(control.type)) {
      control.checked = state.length > 0;
    } else {
      control.value = state[0];
    }
  }

  /** @param {ChildNode} live @param {ChildNode} fresh @param {Set<string>} edited the names that the user has changed meanwhile */
  function patch(live, fresh, edited) {
    if (!(live instanceof Element && fresh instanceof Element)) {
      if (live.nodeValue !== fresh.nodeValue) live.nodeValue = fresh.nodeValue;
      return;
    }
    const control = live.matches("input:not([type=file]), select, textarea") ? /** @type {Control} */ (live) : null;
    const shown = control ? stateOf(control, false) : [];
    const wasRendered = control ? JSON.stringify(stateOf(control, true)) : "";
    const after = describe(fresh, false);
    patchAttributes(live, renderedOf(live), after);
    rendered.set(live, after);
    const fillsItself = live.matches("script, [contenteditable]") || (live.nodeName.includes("-") && !fresh.firstChild);
    if (!fillsItself) patchChildren(live, fresh, edited);
    if (control) {
      // A control that the server does not fill in, such as a password, keeps what was typed.
      const state = stateOf(control, true);
      show(control, edited.has(control.name) || JSON.stringify(state) === wasRendered ? shown : state);
    }
  }

  page.formbindMorph = patch;
})();

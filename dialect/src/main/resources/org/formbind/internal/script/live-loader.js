// Formbind: notes what the server rendered in a live form, and loads the script for such forms where a page has one.
(function () {
  "use strict";

  const LIVE = "[data-formbind-live], [data-formbind-refresh], button[name='_formbind.action'][value^='copy:']";
  const IN_NEW_ROWS = "[data-formbind-markup*='data-formbind-refresh'], [data-formbind-markup*='copy:']";

  const page = /** @type {FormbindDocument} */ (document);
  if (page.formbindRendered) return;

  const script = document.currentScript;
  /** @type {WeakMap<Node, Rendered>} */
  const nodes = new WeakMap();
  let loaded = false;

  /** What tells a node from its siblings. One that begins with "~" is a guess. @param {Node} node */
  function keyOf(node) {
    if (!(node instanceof Element)) return node.nodeName;
    const name = node.getAttribute("name");
    const byValue = node.matches("option, button, [type=checkbox], [type=radio], [name$='.Index']");
    const own =
      node.getAttribute("data-formbind-row") ||
      (byValue ? name + "=" + node.getAttribute("value") : name && name + ":" + node.getAttribute("type")) ||
      node.id;
    if (own) return node.nodeName + " " + own;
    const control = node.querySelector("[name]:not([type=hidden])");
    return "~" + node.nodeName + " " + (control ? control.getAttribute("name") : node.getAttribute("class"));
  }

  /** @param {Node} node @param {boolean} fromPage @returns {Rendered} */
  function describe(node, fromPage) {
    const attributes = new Map();
    if (node instanceof Element) Array.from(node.attributes).forEach((one) => attributes.set(one.name, one.value));
    return { key: keyOf(node), attributes: attributes, fromPage: fromPage };
  }

  /** Whatever is not noted belongs to some widget, and an update leaves it alone. @param {Node} node @param {boolean} fromPage */
  function note(node, fromPage) {
    nodes.set(node, describe(node, fromPage));
    Array.from(node.childNodes).forEach((child) => note(child, fromPage));
  }
  page.formbindRendered = { nodes: nodes, note: note, describe: describe };

  /** @param {HTMLFormElement | null} form */
  function adopt(form) {
    if (!form || nodes.has(form) || !(form.matches(LIVE) || form.querySelector(LIVE + ", " + IN_NEW_ROWS))) return;
    note(form, true);
    if (script && !loaded) {
      loaded = true;
      const live = document.createElement("script");
      Object.assign(live.dataset, script.dataset);
      document.head.appendChild(Object.assign(live, { src: script.dataset.live, nonce: script.nonce }));
    }
  }

  /** With no fetch, as in HtmlUnit, a refresh is an ordinary submit. @param {Event} event */
  function refreshBySubmit(event) {
    const control = /** @type {Control} */ (event.target);
    if (!control.form || !control.closest("[data-formbind-refresh]")) return;
    const button = Object.assign(document.createElement("button"), { name: "_formbind.action", value: "refresh" });
    button.setAttribute("formnovalidate", "");
    control.form.appendChild(button).click();
  }

  if (typeof fetch === "undefined") {
    document.addEventListener("change", refreshBySubmit);
    return;
  }
  const adoptAll = () => Array.from(document.forms).forEach(adopt);
  adoptAll();
  ["htmx:load", "turbo:render", "turbo:frame-render"].forEach((name) => window.addEventListener(name, adoptAll, true));
  document.addEventListener("focusin", (event) => adopt(/** @type {Control} */ (event.target).form), true);
})();

// Formbind: notes what the server rendered in a live form, and loads the script for such forms where a page has one.

const LIVE = "[data-formbind-live], [data-formbind-refresh], button[name='_formbind.action'][value^='copy:']";
const IN_NEW_ROWS = "[data-formbind-markup*='data-formbind-refresh'], [data-formbind-markup*='copy:']";

const script = document.currentScript;
const rendered = (formbind.rendered = new WeakMap());

/** What tells a node from its siblings. One that begins with "~" is a guess. @param {Node} node */
function keyOf(node) {
  if (node instanceof HTMLFormElement) return "FORM";
  if (!(node instanceof Element)) return node.nodeName;
  const row = node.getAttribute("data-formbind-row");
  if (row) return node.nodeName + " " + row;
  const name = node.getAttribute("name");
  if (node.hasAttribute("data-formbind-default")) return "default button";
  const byValue = node.matches("option, button[name],  [type=checkbox], [type=radio], [name$='.Index']");
  const own =
    (byValue ? name + "=" + node.getAttribute("value") : name && name + ":" + node.getAttribute("type")) || node.id;
  if (own) return node.nodeName + " " + own;
  const control = node.querySelector("[name]:not([type=hidden])");
  return "~" + node.nodeName + " " + (control ? control.getAttribute("name") : node.getAttribute("class"));
}

formbind.keyOf = keyOf;

formbind.childNodesOf = (node) => Array.from(Reflect.get(Node.prototype, "childNodes", node));

formbind.describe = (node, fromPage) => {
  const attributes = new Map();
  let content = node.nodeValue;
  if (node instanceof Element) {
    node.getAttributeNames().forEach((name) => attributes.set(name, node.getAttribute(name)));
    if (formbind.matches(node, "input, select, textarea"))
      content = JSON.stringify(formbind.valuesOf(/** @type {Control} */ (node), true));
  }
  return { key: keyOf(node), attributes: attributes, content: content, fromPage: fromPage };
};

/** Whatever is not noted belongs to some script, and an update leaves it alone. */
formbind.note = (node, fromPage) => {
  if (node instanceof Element && formbind.matches(node, ".bind-status, .bind-alert")) return;
  rendered.set(node, formbind.describe(node, fromPage));
  formbind.childNodesOf(node).forEach((child) => formbind.note(child, fromPage));
};

/** @param {HTMLFormElement | null | undefined} form */
function adopt(form) {
  if (!form || rendered.has(form)) return;
  const controls = formbind.all(document, "[form][data-formbind-refresh]");
  const outside = controls.some((control) => /** @type {Control} */ (control).form === form);
  if (!(outside || formbind.matches(form, LIVE) || form.querySelector(LIVE + ", " + IN_NEW_ROWS))) return;
  formbind.note(form, true);
  if (script && formbind.once("loading")) {
    formbind.missed = [];
    const live = { src: script.dataset.live, nonce: script.nonce };
    document.head.appendChild(Object.assign(document.createElement("script"), live));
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
} else {
  formbind.onRender(() => Array.from(document.forms).forEach(adopt));
  formbind.capture(document, "focusin pointerdown change", (event) => {
    const target = /** @type {Control} */ (event.target);
    if (target instanceof Element) adopt(target.form || target.closest("form"));
    if (event.type === "change" && formbind.missed) formbind.missed.push(target);
  });
}

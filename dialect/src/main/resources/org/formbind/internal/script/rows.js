// Formbind: row buttons that act in the page.
// Every listener is on the document, so content that is inserted later needs no set-up.

const ACTION = "_formbind.action";
const PLACEHOLDER = "new_";
/** These hold a user's text, or the names that a nested template has for itself. */
const NOT_RENAMED = /^(value|data-formbind-(markup|from|from-id))$/;

const all = formbind.all;
const collectionOf = formbind.collectionOf;
const fire = formbind.fire;
const settings = formbind.settings;

/** The row templates that have left a form with their rows. @type {WeakMap<Element, HTMLElement[]>} */
const spareTemplates = new WeakMap();
/** What takes each change back when its form is reset, oldest first. @type {WeakMap<Element, (() => void)[]>} */
const undoSteps = new WeakMap();
let added = 0;

/** @param {ParentNode} root @param {string} attribute @param {string} value */
function withAttribute(root, attribute, value) {
  return all(root, "[" + attribute + "]").filter((element) => element.getAttribute(attribute) === value);
}

/** The rows that come before the end of a collection, filtered ones included. @param {HTMLElement} end */
function rowsBefore(end) {
  const rows = [];
  for (let at = end.previousElementSibling; at; at = at.previousElementSibling) {
    if (at.getAttribute("data-formbind-rows") === end.dataset.formbindRows) break;
    const row = at.getAttribute("data-formbind-row");
    if (row !== null && collectionOf(row) === end.dataset.formbindRows) rows.push(/** @type {HTMLElement} */ (at));
  }
  return rows.reverse();
}

/** A row is one element, or a run of nodes from a comment to that element. @param {HTMLElement} row */
function nodesOf(row) {
  /** @type {ChildNode[]} */
  const nodes = [row];
  let open = row.hasAttribute("data-formbind-range") ? 1 : 0;
  for (let at = row.previousSibling; open > 0 && at; at = at.previousSibling) {
    nodes.unshift(at);
    if (at instanceof Element && at.hasAttribute("data-formbind-range")) open++;
    if (at instanceof Comment && at.data === "formbind:row") open--;
  }
  return nodes;
}
formbind.nodesOf = nodesOf;

/** A frame loses its content when it is inserted anew, but not by moveBefore. @param {ChildNode[]} nodes @param {ChildNode} next */
function insertBefore(nodes, next) {
  const parent = /** @type {ParentNode & {moveBefore?: (node: Node, next: Node) => void}} */ (next.parentNode);
  nodes.forEach((node) =>
    parent.moveBefore !== undefined && node.isConnected
      ? parent.moveBefore(node, next)
      : parent.insertBefore(node, next)
  );
}

/** @param {Element} form */
function templatesIn(form) {
  return all(form, "[data-formbind-template]").concat(spareTemplates.get(form) || []);
}

/** The collection's own template, or else one that was rendered at the same point.
 * @param {Element} form @param {HTMLElement} end @param {string} kind */
function templateFor(form, end, kind) {
  const alike = templatesIn(form).filter(
    (template) =>
      template.dataset.formbindSite === end.dataset.formbindSite && (template.dataset.formbindKind || "") === kind
  );
  return alike.find((template) => template.dataset.formbindTemplate === end.dataset.formbindRows) || alike[0];
}

/** Makes a row from a template. Wherever an attribute has a name or an id with the placeholder, it gets the row's own.
 * @param {HTMLElement} template @param {HTMLElement} end @param {string} token */
function instantiate(template, end, token) {
  const from = template.dataset.formbindFrom || "";
  const to = end.dataset.formbindRows || "";
  /** @param {string} text */
  const literally = (text) => text.replace(/\W/g, "\\$&");
  /** @param {string} name */
  const asThymeleafId = (name) => name.replace(/[[\]]/g, "");
  const spellings = [
    [from + "[" + PLACEHOLDER + "]", to + "[" + token + "]"],
    [template.dataset.formbindFromId + "-" + PLACEHOLDER, end.dataset.formbindId + "-" + token],
    [asThymeleafId(from) + PLACEHOLDER, asThymeleafId(to) + token],
  ];
  const anySpelling = new RegExp("(" + spellings.map((pair) => literally(pair[0])).join("|") + ")(?![a-z])", "g");
  /** In a nested row of a recursive type, the same name may follow again. Only its beginning counts. @param {string} text */
  const rename = (text) =>
    text.replace(anySpelling, (found, _, at) => {
      const inner = /(\]\.|new_\d*[.-])[\w.-]*$/.test(text.slice(0, at));
      return inner ? found : spellings.filter((pair) => pair[0] === found)[0][1];
    });

  // Rows and cells are parsed only inside an element of their own kind.
  const parent = /** @type {Element} */ (end.parentNode).tagName;
  const copy = document.createElement(/^T(ABLE|HEAD|BODY|FOOT|R)$/.test(parent) ? parent : "div");
  copy.innerHTML = template.dataset.formbindMarkup || "";
  all(copy, "*").forEach((element) => {
    const isIndex = element.getAttribute("name") === from + ".Index";
    Array.from(element.attributes)
      .filter((one) => !NOT_RENAMED.test(one.name) || (one.name === "value" && element.getAttribute("name") === ACTION))
      .filter((one) => one.value.includes(PLACEHOLDER))
      .forEach((one) => element.setAttribute(one.name, rename(one.value)));
    if (isIndex) {
      element.setAttribute("name", to + ".Index");
      element.setAttribute("value", (element.getAttribute("value") || "").replace(PLACEHOLDER, token));
    }
  });
  return /** @type {ChildNode[]} */ (Array.prototype.slice.call(copy.childNodes));
}

/** An add button may name a kind after its collection. @param {string} action @param {string} collection */
function isAdding(action, collection) {
  return (action + ":").startsWith("add:" + collection + ":");
}

/** Renumbers the rows, and disables the buttons that would cross a bound. @param {Element} form @param {HTMLElement} end */
function updateNumbersAndButtons(form, end) {
  const rows = rowsBefore(end);
  const numbers = new Map(rows.map((row, at) => [row.dataset.formbindRow, String(at + 1)]));
  all(form, "[data-formbind-number]").forEach((span) => {
    const number = numbers.get(span.dataset.formbindNumber);
    if (number && span.textContent !== number) span.textContent = number;
  });
  withAttribute(form, "name", ACTION).forEach((button) => {
    const action = button.getAttribute("value") || "";
    const copies = action.startsWith("copy:") && numbers.has(action.slice("copy:".length));
    const adds = copies || isAdding(action, end.dataset.formbindRows || "");
    const removes = action.startsWith("remove:") && numbers.has(action.slice("remove:".length));
    if ((adds || removes) && button.hasAttribute("disabled") === button.hasAttribute("data-formbind-bound")) {
      const atBound = adds
        ? rows.length >= Number(end.dataset.formbindMax)
        : rows.length <= Number(end.dataset.formbindMin);
      ["disabled", "data-formbind-bound"].forEach((flag) =>
        atBound ? button.setAttribute(flag, "") : button.removeAttribute(flag)
      );
    }
  });
}

/** A row that was dropped after the last one stands behind the end of its collection. */
formbind.rowMoved = (row) => {
  const parent = /** @type {Element} */ (row.parentElement);
  const collection = collectionOf(row.getAttribute("data-formbind-row") || "");
  const end = withAttribute(parent, "data-formbind-rows", collection)
    .filter((one) => one.parentNode === parent)
    .pop();
  if (end && end.compareDocumentPosition(row) & Node.DOCUMENT_POSITION_FOLLOWING) insertBefore([row], end);
  if (end) updateNumbersAndButtons(row.closest("form") || parent, end);
  formbind.rowsChanged(parent);
};

/** What a button does to one run of rows. It returns the row it acted on, that row's position, and the row to focus.
 * @typedef {{row: HTMLElement, position: number, focus?: HTMLElement}} Outcome */

/** Notes where nodes stand, or that they are not in the page yet, so that a reset can put them back.
 * @param {Element} form @param {ChildNode[]} nodes */
function remember(form, nodes) {
  const parent = nodes[0].parentNode;
  const next = nodes[nodes.length - 1].nextSibling;
  const present = document.documentElement.contains(nodes[0]);
  const undo = () =>
    nodes.forEach((node) =>
      present && parent ? parent.insertBefore(node, next && next.parentNode === parent ? next : null) : node.remove()
    );
  undoSteps.set(form, (undoSteps.get(form) || []).concat(undo));
}

/** @param {Element} form @param {HTMLElement} end @param {string} token @param {string} kind @returns {Outcome} */
function add(form, end, token, kind) {
  const nodes = instantiate(templateFor(form, end, kind), end, token);
  remember(form, nodes);
  if (formbind.rendered.has(form)) nodes.forEach((node) => formbind.note(node, false));
  insertBefore(nodes, end);
  nodes.forEach((node) => window.htmx && node instanceof Element && window.htmx.process(node));
  const rows = rowsBefore(end);
  return { row: rows[rows.length - 1], position: rows.length, focus: rows[rows.length - 1] };
}

/** @param {Element} form @param {HTMLElement[]} rows @param {number} at @returns {Outcome} */
function remove(form, rows, at) {
  const byTemplateId = new Map(
    templatesIn(form).map((template) => [template.dataset.formbindSite + ":" + template.dataset.formbindKind, template])
  );
  spareTemplates.set(form, Array.from(byTemplateId.values()));
  remember(form, nodesOf(rows[at]));
  nodesOf(rows[at]).forEach((node) => node.remove());
  return { row: rows[at], position: at + 1, focus: rows[at + 1] || rows[at - 1] };
}

/** The neighbour moves, so that the pressed button keeps the focus. @param {Element} form @param {HTMLElement[]} rows @param {number} at @param {number} step @returns {Outcome} */
function move(form, rows, at, step) {
  const other = rows[at + step];
  if (other) remember(form, nodesOf(other));
  if (other)
    insertBefore(nodesOf(other), step > 0 ? nodesOf(rows[at])[0] : /** @type {ChildNode} */ (rows[at].nextSibling));
  return { row: rows[at], position: at + 1 + (other ? step : 0) };
}

/** Returns false where the page lacks what it takes, and the server has to do it. @param {HTMLButtonElement} button @param {HTMLFormElement} form */
function actInPage(button, form) {
  const parts = button.value.split(":");
  const verb = parts[0];
  if (!/^(add|remove|up|down)$/.test(verb)) return false;
  const subject = parts[1];
  const kind = parts.slice(2).join(":");
  const collection = verb === "add" ? subject : collectionOf(subject);
  const ends = withAttribute(form, "data-formbind-rows", collection);
  /** @param {HTMLElement} end */
  const shownRows = (end) => rowsBefore(end).filter((row) => !row.hasAttribute("data-formbind-skipped"));
  /** @param {HTMLElement} end */
  const indexIn = (end) => shownRows(end).findIndex((row) => row.dataset.formbindRow === subject);
  const ready = ends.filter((end) => (verb === "add" ? templateFor(form, end, kind) : indexIn(end) >= 0));
  if (ends.length === 0 || ready.length < ends.length) return false;

  const event = verb === "up" || verb === "down" ? "move" : verb;
  const row = verb === "add" ? null : shownRows(ends[0])[indexIn(ends[0])];
  if (!fire(button, "before-" + event, { collection: collection, row: row })) return true;
  const token = PLACEHOLDER + Date.now().toString(36) + (added++).toString(36);
  const outcome = ends.map((end) => {
    if (verb === "add") return add(form, end, token, kind);
    if (verb === "remove") return remove(form, shownRows(end), indexIn(end));
    return move(form, shownRows(end), indexIn(end), verb === "up" ? -1 : 1);
  })[0];
  ends.forEach((end) => updateNumbersAndButtons(form, end));
  putDefaultButtonFirst(form);
  ends.forEach((end) => formbind.rowsChanged(/** @type {Element} */ (end.parentElement)));
  const message = event === "add" ? settings.added : event === "remove" ? settings.removed : settings.moved;
  formbind.announce(ends[0], message, outcome.position);
  // A listener may start widgets, which hide their controls, or move the focus by itself.
  const focused = document.activeElement;
  fire(ends[0], event, { collection: collection, row: outcome.row });
  if (event !== "move" && document.activeElement === focused) {
    const addButtons = withAttribute(form, "name", ACTION).filter((one) =>
      isAdding(one.getAttribute("value") || "", collection)
    );
    formbind.focusIn((outcome.focus ? nodesOf(outcome.focus) : []).concat(addButtons));
  }
  return true;
}

/** Enter presses the first submit button, which must never be a row's. @param {HTMLFormElement} form */
function putDefaultButtonFirst(form) {
  const button = form.querySelector("[data-formbind-default]") || document.createElement("button");
  ["hidden", "data-formbind-default"].forEach((flag) => button.setAttribute(flag, ""));
  form.insertBefore(button, form.firstChild);
}

// The browser resets the controls after this, those of the rows that come back too.
window.addEventListener("reset", (event) => {
  const form = /** @type {HTMLFormElement} */ (event.target);
  const waiting = undoSteps.get(form);
  if (event.defaultPrevented || !waiting) return;
  undoSteps.delete(form);
  waiting.reverse().forEach((undo) => undo());
  all(form, "[data-formbind-rows]").forEach((end) => updateNumbersAndButtons(form, end));
  putDefaultButtonFirst(form);
});

// htmx sends the value of the button that last had the focus. A row button that has acted in the page must not act again.
document.addEventListener("htmx:configRequest", (event) => {
  /** @type {{elt: Element, formData?: FormData, triggeringEvent?: Event}} */
  const request = /** @type {CustomEvent} */ (event).detail;
  const cause = /** @type {SubmitEvent | undefined} */ (request.triggeringEvent);
  const pressed = (cause && cause.submitter) || request.elt;
  const meant = pressed.getAttribute("name") === ACTION || request.elt.closest("[hx-vals*='" + ACTION + "']");
  if (request.formData && !meant) request.formData.delete(ACTION);
});

document.addEventListener("click", (event) => {
  const button = event.target instanceof Element ? event.target.closest("button") : null;
  if (!button || !button.form || event.defaultPrevented) return;
  const save = button.hasAttribute("data-formbind-default") ? formbind.saveButton(button.form) : undefined;
  if (save) {
    event.preventDefault();
    save.click();
  } else if (button.name === ACTION && actInPage(button, button.form)) {
    event.preventDefault();
  }
});

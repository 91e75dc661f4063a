// Formbind: row buttons that act in the page.
// Every listener is on the document, so content that is inserted later needs no set-up.
(function () {
  "use strict";

  const ACTION = "_formbind.action";
  const PLACEHOLDER = "new_";
  const CONTROLS = "input:not([type=hidden]), select, textarea, button";
  const NAME_ATTRIBUTES = [
    "name",
    "data-formbind-row",
    "data-formbind-rows",
    "data-formbind-template",
    "data-formbind-number",
  ];
  const ID_ATTRIBUTES = ["id", "for", "aria-describedby", "aria-labelledby", "data-formbind-id"];

  const page = /** @type {Document & {formbind?: boolean}} */ (document);
  if (page.formbind) return;
  page.formbind = true;

  const settings = document.currentScript ? document.currentScript.dataset : {};
  /** The row templates that have left a form with their rows. @type {WeakMap<Element, HTMLElement[]>} */
  const spareTemplates = new WeakMap();
  /** What takes each change back when its form is reset, oldest first. @type {WeakMap<Element, (() => void)[]>} */
  const undoings = new WeakMap();
  let added = 0;

  const announcer = document.createElement("div");
  announcer.setAttribute("role", "status");
  announcer.className = "bind-status";
  Object.assign(announcer.style, {
    position: "absolute",
    width: "1px",
    height: "1px",
    overflow: "hidden",
    clipPath: "inset(50%)",
  });
  attachAnnouncer();

  /** @param {ParentNode} root @param {string} selector @returns {HTMLElement[]} */
  function all(root, selector) {
    return Array.prototype.slice.call(root.querySelectorAll(selector));
  }

  /** @param {ParentNode} root @param {string} attribute @param {string} value */
  function having(root, attribute, value) {
    return all(root, "[" + attribute + "]").filter((element) => element.getAttribute(attribute) === value);
  }

  /** @param {string} row */
  function collectionOf(row) {
    return row.slice(0, row.lastIndexOf("["));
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

  /** @param {ChildNode[]} nodes @param {ChildNode} next */
  function insertBefore(nodes, next) {
    nodes.forEach((node) => next.parentNode && next.parentNode.insertBefore(node, next));
  }

  /** @param {HTMLElement | undefined} row */
  function focusIn(row) {
    for (const node of row ? nodesOf(row) : []) {
      const controls = node instanceof HTMLElement ? [node].concat(all(node, CONTROLS)) : [];
      const control = controls.find((one) => one.matches(CONTROLS) && !one.matches(":disabled, [hidden]"));
      if (control) {
        control.focus();
        return true;
      }
    }
    return false;
  }

  /** @param {Element} form */
  function templatesIn(form) {
    return all(form, "[data-formbind-template]").concat(spareTemplates.get(form) || []);
  }

  /** The collection's own template, or else one drawn at the same point.
   * @param {Element} form @param {HTMLElement} end @param {string} kind */
  function templateFor(form, end, kind) {
    const alike = templatesIn(form).filter(
      (template) =>
        template.dataset.formbindSite === end.dataset.formbindSite && (template.dataset.formbindKind || "") === kind
    );
    return alike.find((template) => template.dataset.formbindTemplate === end.dataset.formbindRows) || alike[0];
  }

  /** Makes a row from a template, and changes the beginning of its names and ids. Nothing else is touched.
   * @param {HTMLElement} template @param {HTMLElement} end @param {string} token */
  function instantiate(template, end, token) {
    const from = template.dataset.formbindFrom;
    const to = end.dataset.formbindRows;
    /** @param {string} text @param {string} before @param {string} after */
    const swap = (text, before, after) => (text.startsWith(before) ? after + text.slice(before.length) : text);
    /** A name may follow a marker of Spring's, or a button's verb. @param {string} name */
    const rename = (name) => {
      const start = name.indexOf(from + "[" + PLACEHOLDER + "]");
      const lead = name.slice(0, start);
      return start >= 0 && /^([_!]|\w+:)?$/.test(lead)
        ? lead + swap(name.slice(start), from + "[" + PLACEHOLDER, to + "[" + token)
        : name;
    };
    /** @param {string} id */
    const reidentify = (id) =>
      swap(
        id + "-",
        template.dataset.formbindFromId + "-" + PLACEHOLDER + "-",
        end.dataset.formbindId + "-" + token + "-"
      ).slice(0, -1);

    // Rows and cells are parsed only inside an element of their own kind.
    const parent = /** @type {Element} */ (end.parentNode).tagName;
    const copy = document.createElement(/^T(ABLE|HEAD|BODY|FOOT|R)$/.test(parent) ? parent : "div");
    copy.innerHTML = template.dataset.formbindMarkup || "";
    all(copy, "*").forEach((element) => {
      /** @param {string} attribute @param {(value: string) => string} change */
      const update = (attribute, change) => {
        const value = element.getAttribute(attribute);
        if (value !== null) element.setAttribute(attribute, change(value));
      };
      if (element.getAttribute("name") === from + ".Index" && element.getAttribute("value") === PLACEHOLDER) {
        element.setAttribute("name", to + ".Index");
        element.setAttribute("value", token);
      }
      if (element.getAttribute("name") === ACTION) update("value", rename);
      NAME_ATTRIBUTES.forEach((attribute) => update(attribute, rename));
      ID_ATTRIBUTES.forEach((attribute) => update(attribute, (ids) => ids.split(" ").map(reidentify).join(" ")));
    });
    return /** @type {ChildNode[]} */ (Array.prototype.slice.call(copy.childNodes));
  }

  /** An add button may name a kind after its collection. @param {string} action @param {string} collection */
  function isAdding(action, collection) {
    return (action + ":").startsWith("add:" + collection + ":");
  }

  /** Renumbers the rows, and disables the buttons that would cross a bound. @param {Element} form @param {HTMLElement} end */
  function refresh(form, end) {
    const rows = rowsBefore(end);
    const numbers = new Map(rows.map((row, at) => [row.dataset.formbindRow, String(at + 1)]));
    all(form, "[data-formbind-number]").forEach((span) => {
      const number = numbers.get(span.dataset.formbindNumber);
      if (number && span.textContent !== number) span.textContent = number;
    });
    having(form, "name", ACTION).forEach((button) => {
      const action = button.getAttribute("value") || "";
      const adds = isAdding(action, end.dataset.formbindRows || "");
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

  /** Screen readers speak only the changes of a region that was already there. */
  function attachAnnouncer() {
    if (document.body && !document.body.contains(announcer)) document.body.appendChild(announcer);
  }

  /** @param {string | undefined} message @param {number} position */
  function announce(message, position) {
    attachAnnouncer();
    announcer.textContent = (message || "").replace("#", String(position));
  }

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
    undoings.set(form, (undoings.get(form) || []).concat(undo));
  }

  /** @param {Element} form @param {HTMLElement} end @param {string} token @param {string} kind @returns {Outcome} */
  function add(form, end, token, kind) {
    const nodes = instantiate(templateFor(form, end, kind), end, token);
    remember(form, nodes);
    insertBefore(nodes, end);
    const rows = rowsBefore(end);
    return { row: rows[rows.length - 1], position: rows.length, focus: rows[rows.length - 1] };
  }

  /** @param {Element} form @param {HTMLElement[]} rows @param {number} at @returns {Outcome} */
  function remove(form, rows, at) {
    const bySite = new Map(
      templatesIn(form).map((template) => [
        template.dataset.formbindSite + ":" + template.dataset.formbindKind,
        template,
      ])
    );
    spareTemplates.set(form, Array.from(bySite.values()));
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

  /** @param {EventTarget} target @param {string} name @param {object} detail */
  function fire(target, name, detail) {
    return target.dispatchEvent(
      new CustomEvent("formbind:" + name, { bubbles: true, cancelable: name.startsWith("before"), detail: detail })
    );
  }

  /** Returns false where the page lacks what it takes, and the server has to do it. @param {HTMLButtonElement} button @param {HTMLFormElement} form */
  function act(button, form) {
    const parts = button.value.split(":");
    const verb = parts[0];
    const subject = parts[1];
    const kind = parts.slice(2).join(":");
    const collection = verb === "add" ? subject : collectionOf(subject);
    const ends = having(form, "data-formbind-rows", collection);
    /** @param {HTMLElement} end */
    const indexIn = (end) =>
      rowsBefore(end).findIndex(
        (row) => row.dataset.formbindRow === subject && !row.hasAttribute("data-formbind-skipped")
      );
    const able = ends.filter((end) => (verb === "add" ? templateFor(form, end, kind) : indexIn(end) >= 0));
    if (ends.length === 0 || able.length < ends.length) return false;

    const event = verb === "up" || verb === "down" ? "move" : verb;
    const row = verb === "add" ? null : rowsBefore(ends[0])[indexIn(ends[0])];
    if (!fire(button, "before-" + event, { collection: collection, row: row })) return true;
    const token = PLACEHOLDER + Date.now().toString(36) + (added++).toString(36);
    const outcome = ends.map((end) => {
      if (verb === "add") return add(form, end, token, kind);
      const shown = rowsBefore(end).filter((one) => !one.hasAttribute("data-formbind-skipped"));
      const at = shown.findIndex((one) => one.dataset.formbindRow === subject);
      return verb === "remove" ? remove(form, shown, at) : move(form, shown, at, verb === "up" ? -1 : 1);
    })[0];
    ends.forEach((end) => refresh(form, end));
    putDefaultButtonFirst(form);
    if (event !== "move" && !focusIn(outcome.focus)) {
      having(form, "name", ACTION)
        .filter((one) => isAdding(one.getAttribute("value") || "", collection))
        .slice(0, 1)
        .forEach((addButton) => addButton.focus());
    }
    announce(
      event === "add" ? settings.added : event === "remove" ? settings.removed : settings.moved,
      outcome.position
    );
    fire(ends[0], event, { collection: collection, row: outcome.row });
    return true;
  }

  /** Enter presses the first submit button, which must never be a row's. @param {HTMLFormElement} form */
  function putDefaultButtonFirst(form) {
    const button = form.querySelector("[data-formbind-default]") || document.createElement("button");
    ["hidden", "data-formbind-default"].forEach((flag) => button.setAttribute(flag, ""));
    form.insertBefore(button, form.firstChild);
  }

  /** The author's own first submit button, with its name and its formaction. @param {HTMLFormElement} form */
  function saveButton(form) {
    const buttons = /** @type {HTMLButtonElement[]} */ (all(document, "button, input[type=submit], input[type=image]"));
    return buttons.find(
      (one) =>
        one.form === form &&
        /submit|image/.test(one.type) &&
        one.name !== ACTION &&
        !one.hasAttribute("data-formbind-default")
    );
  }

  // The browser resets the controls after this, those of the rows that come back too.
  window.addEventListener("reset", (event) => {
    const form = /** @type {HTMLFormElement} */ (event.target);
    const waiting = undoings.get(form);
    if (event.defaultPrevented || !waiting) return;
    undoings.delete(form);
    waiting.reverse().forEach((undo) => undo());
    all(form, "[data-formbind-rows]").forEach((end) => refresh(form, end));
    putDefaultButtonFirst(form);
  });

  document.addEventListener("click", (event) => {
    const button = event.target instanceof Element ? event.target.closest("button") : null;
    if (!button || !button.form || event.defaultPrevented) return;
    const save = button.hasAttribute("data-formbind-default") ? saveButton(button.form) : undefined;
    if (save) {
      event.preventDefault();
      save.click();
    } else if (button.name === ACTION && act(button, button.form)) {
      event.preventDefault();
    }
  });
})();

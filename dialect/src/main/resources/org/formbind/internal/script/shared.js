// Formbind: what the other scripts share. A control's name hides the form's property of that name, such as "elements" or
// "matches", so the scripts use few of a form's properties.

const FOCUSABLE = "input:not([type=hidden]), select, textarea, button, [role=combobox], [contenteditable]";
const OUT_OF_REACH = ":disabled, [hidden], [aria-hidden=true], [tabindex='-1']";
const POSTED_BY_HTMX = "[hx-post], [hx-put], [hx-patch], [data-hx-post], [data-hx-put], [data-hx-patch]";
const ALERT_STYLE =
  ":where(.bind-alert) { position: fixed; inset: 0 0 auto; z-index: 2000; margin: 0; padding: 0.75em;" +
  "text-align: center; color: white; background: #a4161a; pointer-events: none }";

const started = new Set();

formbind.settings = document.currentScript ? document.currentScript.dataset : {};

/** True the first time that it is asked of a name. */
formbind.once = (name) => started.size < started.add(name).size;

formbind.all = (root, selector) => Array.prototype.slice.call(root.querySelectorAll(selector));

formbind.matches = (element, selector) => Element.prototype.matches.call(element, selector);

/** The named controls of a form, also those that stand outside it. */
formbind.controlsOf = (form) =>
  /** @type {Control[]} */ (formbind.all(document, "input[name], select[name], textarea[name]")).filter(
    (control) => control.form === form && !/^(submit|image|button|reset)$/.test(control.type)
  );

formbind.hasPageState = (form) => formbind.controlsOf(form).some((control) => control.name === "_formbind.page");

/** What a control shows, or what its markup gives it. A box that is not ticked has no value. */
formbind.valuesOf = (control, asRendered) => {
  if ("options" in control) {
    return Array.from(control.options)
      .filter((option) => (asRendered ? option.defaultSelected : option.selected))
      .map((option) => option.value);
  }
  if (!/^(checkbox|radio)$/.test(control.type)) return [asRendered ? control.defaultValue : control.value];
  return (asRendered ? control.defaultChecked : control.checked) ? [control.value] : [];
};

/** The values of some controls by their names. */
formbind.fieldsOf = (controls) => {
  const fields = new Map();
  controls.forEach((one) => fields.set(one.name, (fields.get(one.name) || []).concat(formbind.valuesOf(one))));
  return fields;
};

/** A control that shows these values already is left alone, and so keeps its caret or a half-typed date. */
formbind.show = (control, values) => {
  if (control.type === "file" || JSON.stringify(formbind.valuesOf(control)) === JSON.stringify(values)) return;
  if ("options" in control) {
    Array.from(control.options).forEach((option) => (option.selected = values.includes(option.value)));
  } else if (/^(checkbox|radio)$/.test(control.type)) {
    control.checked = values.length > 0;
  } else {
    control.value = values[0];
  }
};

/** The method, action, enctype or target of a submit. The button's own goes before the form's. */
formbind.settingOf = (form, button, name) =>
  (button && button.getAttribute("form" + name)) || form.getAttribute(name) || "";

/** The author's own first submit button. */
formbind.saveButton = (form) =>
  /** @type {HTMLButtonElement[]} */ (formbind.all(document, "button, input[type=submit], input[type=image]")).find(
    (one) =>
      one.form === form &&
      /submit|image/.test(one.type) &&
      !one.matches("[name='_formbind.action'], [data-formbind-default]")
  );

/** Whether a browser or htmx sends the form with a body. */
formbind.isPosted = (form) => /post/i.test(form.getAttribute("method") || "") || formbind.matches(form, POSTED_BY_HTMX);

formbind.collectionOf = (row) => row.slice(0, row.lastIndexOf("["));

formbind.fire = (target, name, detail) =>
  target.dispatchEvent(
    new CustomEvent("formbind:" + name, { bubbles: true, cancelable: name.startsWith("before"), detail: detail })
  );

/** Listens for events on their way down, before the listeners of their targets. Spaces separate the names. */
formbind.capture = (target, names, listener) =>
  names.split(" ").forEach((name) => target.addEventListener(name, /** @type {EventListener} */ (listener), true));

/** Calls the listener for the page now, and for whatever htmx or Turbo renders later. */
formbind.onRender = (listener) => {
  listener(document);
  formbind.capture(window, "htmx:load turbo:render turbo:frame-render", (event) => listener(event.target));
};

// The live script takes these two over.
formbind.rowsChanged = (parent) => formbind.missed && formbind.missed.push(parent);
/** Tells whether the form is not ready. It then calls the function when it is. */
formbind.delaySave = () => false;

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

/** Screen readers speak only a region that was already there, and none outside a modal dialog. @param {Element | null} near */
function placeAnnouncer(near) {
  const home = (near && near.closest("dialog[open]")) || document.body;
  if (!home || announcer.parentNode === home) return;
  // Turbo restores a page from a copy, which has a copy of the region.
  formbind.all(document, ".bind-status").forEach((copy) => copy.remove());
  home.appendChild(announcer);
}
formbind.onRender(() => placeAnnouncer(document.activeElement));
document.addEventListener("focusin", () => placeAnnouncer(document.activeElement));

/** A "#" in the message stands for the position. */
formbind.announce = (near, message, position) => {
  placeAnnouncer(near);
  if (message) announcer.textContent = position ? message.replace("#", String(position)) : message;
};

/** Shows a message at the top of the window, where it moves nothing. It stays until the caller removes it. */
formbind.alert = (within, message) => {
  const alert = Object.assign(document.createElement("p"), { className: "bind-alert", textContent: message });
  alert.setAttribute("role", "alert");
  // These rules weigh nothing, so any of the application's own wins.
  if (document.adoptedStyleSheets && formbind.once("alert")) {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(ALERT_STYLE);
    document.adoptedStyleSheets = Array.from(document.adoptedStyleSheets).concat(sheet);
  }
  return within.appendChild(alert);
};

/** Focuses the first control among the nodes. One that a widget has hidden gives way to the widget's own. */
formbind.focusIn = (nodes) =>
  nodes.some(
    (node) =>
      node instanceof HTMLElement &&
      [node].concat(formbind.all(node, FOCUSABLE)).some((control) => {
        if (!control.matches(FOCUSABLE) || control.matches(OUT_OF_REACH)) return false;
        control.focus();
        return document.activeElement === control;
      })
  );

document.addEventListener("click", (event) => {
  const link = event.target instanceof Element ? event.target.closest(".bind-summary a[href^='#']") : null;
  const control = link && document.getElementById((link.getAttribute("href") || "").slice(1));
  const widget = control && control.matches(OUT_OF_REACH) && control.nextElementSibling;
  if (widget && formbind.focusIn([widget])) event.preventDefault();
});

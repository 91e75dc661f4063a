// Formbind: what keeps a save right when the page is posted twice, left early, or reached by Back.
(function () {
  "use strict";

  const PAGE_STATE = "_formbind.page";
  const SENT = "_formbind.sent";
  /** A browser does not say when a post ends in a download, so a form waits no longer than this for its answer. */
  const LONGEST_WAIT = 5000;
  const REMEMBERED_POSTS = 5;

  const page = /** @type {FormbindDocument} */ (document);
  if (page.formbindFields) return;

  const settings = document.currentScript ? document.currentScript.dataset : {};
  /** For each form and name: the different values that were posted from this page. @type {WeakMap<Element, Map<string, string[]>>} */
  const posted = new WeakMap();
  /** What each form with bind:confirm-leave held when it was last saved. Null if that was before this page. @type {WeakMap<Element, string | null>} */
  const saved = new WeakMap();
  /** The post that is on its way. @type {{form: Element, button: Element | null, since: number} | null} */
  let sending = null;

  /** @param {Element} form @returns {Control[]} */
  const controlsOf = (form) =>
    Array.prototype.filter.call(
      document.querySelectorAll("input[name], select[name], textarea[name]"),
      (/** @type {Control} */ control) => control.form === form
    );

  /** @param {Element} form */
  const isOurs = (form) => controlsOf(form).some((control) => control.name === PAGE_STATE);

  /** The values of some controls by their names. A box that is not ticked has its name and no value. @param {Control[]} controls */
  function fieldsOf(controls) {
    /** @type {Map<string, string[]>} */
    const fields = new Map();
    controls.forEach((control) => {
      const values = fields.get(control.name) || [];
      fields.set(control.name, values);
      if ("options" in control) {
        Array.from(control.options).forEach((option) => option.selected && values.push(option.value));
      } else if (!/^(checkbox|radio)$/.test(control.type) || control.checked) {
        values.push(control.value);
      }
    });
    return fields;
  }
  page.formbindFields = fieldsOf;

  // A second post from one page has the first one's page state. So it also says what the first one held.
  window.addEventListener(
    "formdata",
    (event) => {
      const form = /** @type {HTMLFormElement} */ (event.target);
      if (page.formbindChecking || form.getAttribute("method") === null || !isOurs(form)) return;
      const history = posted.get(form) || new Map();
      const changed = new URLSearchParams();
      const controls = controlsOf(form).filter((control) => !/^_|\.Index\b/.test(control.name));
      fieldsOf(controls.filter((control) => !/file|password/.test(control.type))).forEach((values, name) => {
        const now = JSON.stringify(values.length > 0 ? values : [""]);
        /** @type {string[]} */
        const others = (history.get(name) || []).filter((/** @type {string} */ one) => one !== now);
        others.forEach((one) => JSON.parse(one).forEach((/** @type {string} */ text) => changed.append(name, text)));
        history.set(name, others.concat(now).slice(-REMEMBERED_POSTS));
      });
      posted.set(form, history);
      if (String(changed) && /post/i.test(form.getAttribute("method") || "")) event.formData.set(SENT, String(changed));
    },
    true
  );

  window.addEventListener(
    "submit",
    (event) => {
      const again = sending && sending.form === event.target && sending.button === (event.submitter || null);
      if (sending && again && Date.now() - sending.since < LONGEST_WAIT) {
        event.preventDefault();
        event.stopImmediatePropagation();
      }
    },
    true
  );
  // This runs after the page's own listeners, when it is known that the browser will send the form.
  window.addEventListener("submit", (event) => {
    const form = /** @type {HTMLFormElement} */ (event.target);
    const button = event.submitter || null;
    /** @param {string} name */
    const setting = (name) => (button && button.getAttribute("form" + name)) || form.getAttribute(name) || "";
    if (
      !event.defaultPrevented &&
      /post/i.test(setting("method")) &&
      /^(_self)?$/.test(setting("target")) &&
      isOurs(form)
    )
      sending = { form: form, button: button, since: Date.now() };
  });
  const release = () => (sending = null);
  ["pageshow", "input", "change", "formbind:add", "formbind:remove", "formbind:move"].forEach((name) =>
    window.addEventListener(name, release)
  );
  const navigation = /** @type {{navigation?: EventTarget}} */ (/** @type {unknown} */ (window)).navigation;
  if (navigation) navigation.addEventListener("navigateerror", release);

  /** What the user can change: the controls, and the order of the rows. @param {Element} form */
  function contentOf(form) {
    const controls = controlsOf(form).filter(
      (control) => control.type !== "hidden" || control.id || /\.Index$/.test(control.name)
    );
    return JSON.stringify(Array.from(fieldsOf(controls)));
  }

  const guardedForms = () => Array.from(document.querySelectorAll("form[data-formbind-confirm-leave]"));

  function noteNewForms() {
    guardedForms()
      .filter((form) => !saved.has(form))
      .forEach((form) => saved.set(form, form.querySelector("[data-formbind-unsaved]") ? null : contentOf(form)));
  }

  function hasUnsavedChanges() {
    noteNewForms();
    return guardedForms().some(
      (form) =>
        saved.get(form) !== contentOf(form) &&
        !(sending && sending.form === form && Date.now() - sending.since < LONGEST_WAIT)
    );
  }

  /** @param {Event} event */
  function noteSaved(event) {
    const detail = /** @type {CustomEvent} */ (event).detail;
    const form = event.target instanceof Element ? event.target : null;
    const accepted = detail.success || (detail.successful && !/data-formbind-unsaved/.test(detail.xhr.responseText));
    if (form && accepted && saved.has(form)) saved.set(form, contentOf(form));
  }

  /** @param {BeforeUnloadEvent} event */
  function confirmLeaving(event) {
    if (hasUnsavedChanges()) event.preventDefault();
  }

  /** A page with this listener is kept out of some browsers' caches, so only one that needs it gets it. */
  function watch() {
    noteNewForms();
    if (guardedForms().length > 0) window.addEventListener("beforeunload", confirmLeaving);
  }
  watch();
  ["focusin", "pointerdown", "htmx:afterSettle", "turbo:render"].forEach((name) =>
    document.addEventListener(name, watch, true)
  );
  ["htmx:afterRequest", "turbo:submit-end"].forEach((name) => document.addEventListener(name, noteSaved));
  document.addEventListener("turbo:before-visit", (event) => {
    if (hasUnsavedChanges() && !confirm(settings.unsaved)) event.preventDefault();
  });
  // The copy is on its way, and not in the page yet.
  window.addEventListener("formbind:before-copy", (event) => {
    const form = /** @type {HTMLButtonElement} */ (event.target).form;
    if (form && !event.defaultPrevented) saved.set(form, null);
  });

  // A colour or slider cannot be blank, so the server takes its first value for "untouched". Here it has been touched.
  document.addEventListener("input", (event) => {
    const control = event.target;
    if (!(control instanceof HTMLInputElement) || !/color|range/.test(control.type) || !control.form) return;
    controlsOf(control.form)
      .filter((field) => field.name === control.name + ".Untouched")
      .forEach((field) => (field.disabled = true));
  });

  // A browser restores typed text by name, unless autocomplete is off. An author's own value for that attribute stays.
  window.addEventListener("pageshow", (event) => {
    const entry = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"))[0];
    if (event.persisted || !entry || entry.type === "navigate") return;
    setTimeout(() =>
      Array.from(document.forms)
        .filter(isOurs)
        .forEach((form) =>
          controlsOf(form)
            .filter(
              (control) => control.name.includes("[") && !/^(off)?$/.test(control.getAttribute("autocomplete") || "")
            )
            .forEach(reset)
        )
    );
  });

  /** @param {Control} control */
  function reset(control) {
    if ("options" in control) {
      Array.from(control.options).forEach((option) => (option.selected = option.defaultSelected));
    } else if (/^(checkbox|radio)$/.test(control.type)) {
      control.checked = control.defaultChecked;
    } else if (control.type !== "file") {
      control.value = control.defaultValue;
    }
  }
})();

// Formbind: what keeps a save right when the page is posted twice, left early, or reached by Back.

const SENT = "_formbind.sent";
/** A browser does not say when a post ends in a download, so a form waits no longer than this for its answer. */
const LONGEST_WAIT = 5000;
const REMEMBERED_POSTS = 5;

const controlsOf = formbind.controlsOf;

/** @typedef {{values: string, doubt: string}} Posted */
/** For each form and name: the different values that were posted from this page. @type {WeakMap<Element, Map<string, Posted[]>>} */
const posted = new WeakMap();
/** What each form with bind:confirm-leave held when it was last saved. Null if that was before this page. @type {WeakMap<Element, string | null>} */
const saved = new WeakMap();
/** The post that is on its way. @type {{form: Element, button: Element | null, until: number, content: string} | null} */
let sending = null;
/** The form that is being read for a save. @type {Element | null} */
let submitted = null;

/** @param {Element} form @param {Element | null} [button] any, if left out */
const isSending = (form, button) =>
  sending !== null &&
  sending.form === form &&
  (button === undefined || sending.button === button) &&
  Date.now() < sending.until;

/** @param {Element} form @param {Element | null} button @param {number} longest */
function noteSending(form, button, longest) {
  if (formbind.hasPageState(form))
    sending = { form: form, button: button, until: Date.now() + longest, content: contentOf(form) };
}

/** @param {Element} form */
function noteSubmitted(form) {
  submitted = form;
  setTimeout(() => (submitted = null));
}

/** Whether the browser will post the form in place of this page. @param {Element} form @param {Element | null} button */
const leavesByPost = (form, button) =>
  /post/i.test(formbind.settingOf(form, button, "method")) &&
  /^(_self)?$/.test(formbind.settingOf(form, button, "target"));

// A second post from one page has the first one's page state. So it also says what the first one held.
formbind.capture(window, "formdata", (event) => {
  const form = /** @type {HTMLFormElement} */ (event.target);
  if (formbind.isAsking || !formbind.hasPageState(form)) return;
  const history = posted.get(form) || new Map();
  // A script reads a form for many reasons. The server takes that for a save only where it finds the value stored.
  const doubt = form === submitted ? "" : "?";
  const changed = new URLSearchParams();
  const controls = controlsOf(form).filter((one) => !/^_|\.Index\b/.test(one.name) && !/file|password/.test(one.type));
  formbind.fieldsOf(controls).forEach((values, name) => {
    const now = JSON.stringify(values.length > 0 ? values : [""]);
    /** @type {Posted[]} */
    const earlier = history.get(name) || [];
    const others = earlier.filter((one) => one.values !== now);
    others.forEach((one) =>
      JSON.parse(one.values).forEach((/** @type {string} */ text) => changed.append(one.doubt + name, text))
    );
    const known = earlier.some((one) => one.values === now && !one.doubt);
    history.set(name, others.concat({ values: now, doubt: known ? "" : doubt }).slice(-REMEMBERED_POSTS));
  });
  posted.set(form, history);
  if (String(changed) && formbind.isPosted(form)) event.formData.set(SENT, String(changed));
});

formbind.capture(window, "submit", (event) => {
  if (!isSending(event.target, event.submitter || null)) return;
  event.preventDefault();
  event.stopImmediatePropagation();
});
// A submit that the live script holds back does not get this far.
formbind.capture(document, "submit", (event) => noteSubmitted(event.target));
// This runs after the page's own listeners, when it is known that the browser will send the form.
window.addEventListener("submit", (event) => {
  const form = /** @type {HTMLFormElement} */ (event.target);
  const button = event.submitter || null;
  if (!event.defaultPrevented && leavesByPost(form, button)) noteSending(form, button, LONGEST_WAIT);
});

// No event tells of form.submit().
const submit = HTMLFormElement.prototype.submit;
/** @param {HTMLFormElement} form */
function submitByScript(form) {
  if (isSending(form, null) || formbind.delaySave(form, () => submitByScript(form))) return;
  if (leavesByPost(form, null)) noteSending(form, null, LONGEST_WAIT);
  noteSubmitted(form);
  submit.call(form);
}
HTMLFormElement.prototype.submit = function () {
  submitByScript(this);
};

/** The form that an element saves by htmx: itself, or the one that it is a submit button of. @param {Element} element */
function savedBy(element) {
  if (element instanceof HTMLFormElement) return element;
  const button = /** @type {HTMLButtonElement} */ (element);
  return button.type === "submit" && button.name !== "_formbind.action" ? button.form : null;
}

document.addEventListener("htmx:confirm", (event) => {
  /** @type {{elt: Element, target: Element, verb: string, issueRequest: (confirmed: boolean) => void}} */
  const request = /** @type {CustomEvent} */ (event).detail;
  const form = savedBy(request.elt);
  const issue = () => {
    if (form) noteSubmitted(form);
    request.issueRequest(false);
  };
  if (request.verb === "get") {
    if (!form && hasUnsavedChanges(request.target) && !confirm(formbind.settings.unsaved)) event.preventDefault();
  } else if (form && (isSending(form, request.elt) || formbind.delaySave(form, issue))) {
    event.preventDefault();
  } else if (form) {
    noteSubmitted(form);
  }
});
document.addEventListener("htmx:beforeSend", (event) => {
  const request = /** @type {CustomEvent} */ (event).detail;
  const form = savedBy(request.requestConfig.elt);
  if (!form || request.requestConfig.verb === "get") return;
  noteSending(form, request.requestConfig.elt, Infinity);
  const sent = sending;
  // htmx follows an HX-Redirect before it says that the request was successful.
  request.xhr.addEventListener("readystatechange", () => {
    if (request.xhr.readyState !== XMLHttpRequest.DONE) return;
    const accepted = /^[23]/.test(request.xhr.status) && !/data-formbind-unsaved/.test(request.xhr.responseText);
    if (sent && accepted) saved.set(form, sent.content);
    if (sending === sent) sending = null;
  });
});
document.addEventListener("turbo:submit-end", (event) => {
  const form = /** @type {Element} */ (event.target);
  if (/** @type {CustomEvent} */ (event).detail.success && saved.has(form)) saved.set(form, contentOf(form));
});

const release = () => (sending = null);
formbind.capture(window, "pageshow input change formbind:add formbind:remove formbind:move", release);
const navigation = /** @type {{navigation?: EventTarget}} */ (/** @type {unknown} */ (window)).navigation;
if (navigation) navigation.addEventListener("navigateerror", release);

/** What the user can change: the controls, and the order of the rows. @param {Element} form */
function contentOf(form) {
  const controls = controlsOf(form).filter(
    (control) => control.type !== "hidden" || control.id || /\.Index$/.test(control.name)
  );
  return JSON.stringify(Array.from(formbind.fieldsOf(controls)));
}

const guardedForms = () => Array.from(document.querySelectorAll("form[data-formbind-confirm-leave]"));

function noteNewForms() {
  guardedForms()
    .filter((form) => !saved.has(form))
    .forEach((form) => saved.set(form, form.querySelector("[data-formbind-unsaved]") ? null : contentOf(form)));
}

/** @param {Node} replaced the part of the page that is about to go */
function hasUnsavedChanges(replaced) {
  noteNewForms();
  return guardedForms().some(
    (form) => Node.prototype.contains.call(replaced, form) && saved.get(form) !== contentOf(form) && !isSending(form)
  );
}

/** @param {BeforeUnloadEvent} event */
function confirmLeaving(event) {
  if (hasUnsavedChanges(document.documentElement)) event.preventDefault();
}

/** A page with this listener is kept out of some browsers' caches, so only one that needs it gets it. */
function watch() {
  noteNewForms();
  if (guardedForms().length > 0) window.addEventListener("beforeunload", confirmLeaving);
}
formbind.onRender(watch);
formbind.capture(document, "focusin pointerdown", watch);
document.addEventListener("turbo:before-visit", (event) => {
  if (hasUnsavedChanges(document.documentElement) && !confirm(formbind.settings.unsaved)) event.preventDefault();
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
  setTimeout(() => Array.from(document.forms).filter(formbind.hasPageState).forEach(undoRestoring));
});

/** @param {Element} form */
function undoRestoring(form) {
  controlsOf(form)
    .filter((control) => control.name.includes("[") && !/^(off)?$/.test(control.getAttribute("autocomplete") || ""))
    .forEach((control) => formbind.show(control, formbind.valuesOf(control, true)));
}

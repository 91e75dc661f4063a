// Formbind: knows whether a live form is up to date, and asks the server until it is. Saves and copies wait for that.

const DEBOUNCE = 200;
const RETRY_PAUSES = [1500, 3000, 6000, 12000];
/** A save waits this long at most for a check. For a refresh it waits until that has come or failed. */
const WAIT_FOR_CHECK = 3000;
const REFRESHES = "[data-formbind-refresh]:not(button)";

const { all, fire, settings } = formbind;

/**
 * @typedef {object} State
 * @property {"up to date" | "behind" | "asking" | "failed"} status
 * @property {number} changes counts the changes that the markup may depend on
 * @property {number} shown how many of them the page's markup has taken in
 * @property {boolean} askAgain whether something has happened since the request left
 * @property {Set<string>} touched the names whose messages are wanted
 * @property {Set<string>} typed the names that were typed in since the last request
 * @property {HTMLButtonElement[]} pressed the buttons whose answers are still to come
 * @property {number} failures in a row
 * @property {number} [timer]
 * @property {() => void} [save] the save that waits for the page
 * @property {boolean} [saving] true while that save is let through
 * @property {HTMLElement} [notice] says that the last request failed
 */
/** @type {WeakMap<Element, State>} */
const states = new WeakMap();
let pointerDown = false;

/** @param {HTMLFormElement} form */
function stateOf(form) {
  const state = states.get(form) || {
    status: "up to date",
    changes: 0,
    shown: 0,
    askAgain: false,
    touched: new Set(),
    typed: new Set(),
    pressed: [],
    failures: 0,
  };
  states.set(form, state);
  return state;
}

/** @param {HTMLFormElement} form */
const invalidIn = (form) =>
  /** @type {Control[]} */ (all(document, "[aria-invalid=true]")).filter((control) => control.form === form);

/** @param {HTMLFormElement} form */
const rowsIn = (form) => all(form, "[data-formbind-row]");

/** @param {HTMLFormElement} form */
const choicesIn = (form) =>
  /** @type {HTMLInputElement[]} */ (all(form, ":checked"))
    .filter((choice) => choice.value)
    .map((choice) => (choice.closest("select") || choice).name + "=" + choice.value);

/** Asks soon. One request is on its way at a time, since an aborted one would still run on the server.
 * @param {HTMLFormElement} form @param {boolean} markupMayChange false for a check, which only brings messages */
function fallBehind(form, markupMayChange) {
  const state = stateOf(form);
  if (markupMayChange) state.changes++;
  state.askAgain = true;
  if (state.status === "asking") return;
  state.status = "behind";
  clearTimeout(state.timer);
  // A message that appears under a pressed pointer would move the button away from it.
  state.timer = setTimeout(() => (pointerDown ? fallBehind(form, false) : ask(form)), DEBOUNCE);
}

/** @param {HTMLFormElement} form */
async function ask(form) {
  const state = stateOf(form);
  if (state.status === "asking" || !form.isConnected) return;
  clearTimeout(state.timer);
  state.pressed = state.pressed.filter((one) => one.isConnected);
  // A copy waits for the refresh, or it would take a stale choice along.
  const button = state.shown === state.changes ? state.pressed[0] : undefined;
  const changes = state.changes;
  state.askAgain = false;
  if (!button && !fire(form, "before-refresh", {})) {
    state.shown = changes;
    return proceed(form);
  }
  state.status = "asking";
  state.typed.clear();
  invalidIn(form).forEach((control) => state.touched.add(control.name));
  const others = form.querySelector("[data-formbind-unsaved=failed]") ? ["*"] : [];
  const sent = new Map(formbind.controlsOf(form).map((one) => [one, JSON.stringify(formbind.valuesOf(one))]));
  const rows = rowsIn(form);
  try {
    const answer = await formbind.ask(form, button, [...state.touched, ...others]);
    // A save has gone without it.
    if (states.get(form) !== state) return;
    state.failures = 0;
    state.notice?.remove();
    const now = rowsIn(form);
    if (now.length === rows.length && now.every((row, at) => row === rows[at])) {
      state.shown = changes;
      if (button) state.pressed.shift();
      update(form, answer, sent, button, rows);
    } else {
      state.askAgain = true;
    }
  } catch (error) {
    return states.get(form) === state && fail(form, error);
  }
  proceed(form);
}

/** Goes on to whatever is waiting. @param {HTMLFormElement} form */
function proceed(form) {
  const state = stateOf(form);
  state.status = "up to date";
  if (state.pressed.length > 0 || (state.save && state.shown < state.changes)) ask(form);
  else if (state.save) state.save();
  else if (state.askAgain) fallBehind(form, false);
}

/** @param {HTMLFormElement} form @param {unknown} error */
function fail(form, error) {
  const state = stateOf(form);
  state.status = "failed";
  state.notice?.remove();
  state.notice = formbind.alert(form, settings.failed);
  const pause = RETRY_PAUSES[state.failures++];
  if (pause) state.timer = setTimeout(() => ask(form), pause);
  fire(form, "refresh-error", { error: error });
  state.save?.();
}

/** @param {HTMLFormElement} form @param {HTMLFormElement} answer @param {Map<Control, string>} sent
 * @param {HTMLButtonElement | undefined} button @param {Element[]} rows */
function update(form, answer, sent, button, rows) {
  const messages = messagesIn(form);
  const choices = choicesIn(form);
  formbind.morph(form, answer, sent);
  if (button?.value.startsWith("copy:")) showCopy(form, button, new Set(rows));
  const newMessages = messagesIn(form).filter((message) => !messages.includes(message));
  formbind.announce(form, newMessages.join(" "));
  // The rest of the answer was rendered with the choice that is now cleared.
  const kept = new Set(choicesIn(form));
  if (choices.some((choice) => !kept.has(choice))) fallBehind(form, true);
  fire(form, "refresh", {});
}

/** Each message after its control's label. @param {HTMLFormElement} form */
function messagesIn(form) {
  return invalidIn(form).map((control) => {
    const label = control.getAttribute("aria-label") || control.labels?.[0]?.textContent;
    const texts = (control.getAttribute("aria-describedby") || "")
      .split(" ")
      .filter((id) => /--errors$|^bind-summary/.test(id))
      .map((id) => document.getElementById(id)?.textContent);
    return ((label ? label.replace(/[\s*]+$/, "") + ": " : "") + texts.join(" ")).trim();
  });
}

/** @param {HTMLButtonElement} button */
const copiedFrom = (button) => formbind.collectionOf(button.value.slice("copy:".length));

/** @param {HTMLFormElement} form @param {HTMLButtonElement} button @param {Set<Element>} before the rows that the form had */
function showCopy(form, button, before) {
  const collection = copiedFrom(button);
  const rows = rowsIn(form).filter((row) => formbind.collectionOf(row.dataset.formbindRow || "") === collection);
  const row = rows.find((one) => !before.has(one));
  if (!row) return;
  formbind.announce(form, settings.added, rows.indexOf(row) + 1);
  ["copy", "add"].forEach((name) => fire(row, name, { collection, row }));
  if (document.activeElement === button) formbind.focusIn(formbind.nodesOf(row));
}

/** @param {HTMLFormElement} form @param {HTMLButtonElement} button */
function press(form, button) {
  const state = stateOf(form);
  const detail = { collection: copiedFrom(button), row: button.closest("[data-formbind-row]") };
  if (!(button.value === "refresh" ? fire(form, "before-refresh", {}) : fire(button, "before-copy", detail))) return;
  // After a failure, a second press is the user's own retry.
  if (state.status === "failed") state.pressed = state.pressed.filter((one) => one !== button);
  state.pressed.push(button);
  ask(form);
}

formbind.delaySave = (form, save) => {
  const state = states.get(form);
  if (!state || state.saving) return false;
  const needsAnswer = () => state.shown < state.changes || state.pressed.length > 0;
  if (state.status !== "asking" && !needsAnswer()) {
    clearTimeout(state.timer);
    return false;
  }
  const waiting = (state.save = () => {
    state.save = undefined;
    state.pressed = [];
    clearTimeout(state.timer);
    state.saving = true;
    save();
    state.saving = false;
    if (state.status === "asking") states.delete(form);
  });
  setTimeout(() => state.save === waiting && !needsAnswer() && waiting(), WAIT_FOR_CHECK);
  // A form ignores a submit while it is handling one.
  setTimeout(() => state.save === waiting && ask(form));
  return true;
};

formbind.capture(window, "submit", (event) => {
  const form = /** @type {HTMLFormElement} */ (event.target);
  const button = /** @type {HTMLButtonElement | null} */ (event.submitter);
  if (button?.name === "_formbind.action" && /^(refresh$|copy:)/.test(button.value) && formbind.rendered.has(form))
    press(form, button);
  else if (!formbind.delaySave(form, () => form.requestSubmit(button?.form === form ? button : undefined))) return;
  event.preventDefault();
  event.stopImmediatePropagation();
});

formbind.rowsChanged = (parent) => {
  const form = parent.closest("form");
  if (!form || !formbind.rendered.has(form)) return;
  formbind.markChanged(parent);
  if (form.querySelector(REFRESHES + ", [data-formbind-markup*='data-formbind-refresh']")) fallBehind(form, true);
};

/** @param {string} type the event's @param {EventTarget | null} target */
function follow(type, target) {
  const control = /** @type {Control} */ (target);
  const form = control.form;
  if (!form || !control.name || !formbind.rendered.has(form) || !control.matches("input, select, textarea")) return;
  const state = stateOf(form);
  const checks = form.hasAttribute("data-formbind-live") && !/file|submit|button|reset/.test(control.type);
  const refreshes = control.closest(REFRESHES) !== null;
  if (type === "focusout") {
    if (checks && (!state.touched.has(control.name) || state.typed.has(control.name))) fallBehind(form, false);
    if (checks) state.touched.add(control.name);
    return;
  }
  formbind.markChanged(control);
  if (type === "input") {
    state.typed.add(control.name);
    if (refreshes) state.changes++;
    if (checks && control.getAttribute("aria-invalid") === "true") fallBehind(form, false);
  } else {
    const chosen = checks && ("options" in control || /checkbox|radio/.test(control.type));
    if (chosen) state.touched.add(control.name);
    if (chosen || refreshes) fallBehind(form, refreshes);
  }
}
formbind.capture(document, "input change focusout", (event) => follow(event.type, event.target));

/** jQuery's trigger, which Select2 uses, sends no DOM event. */
function followJQuery() {
  if (window.jQuery && formbind.once("jQuery"))
    window.jQuery(document).on("change", (event) => event.originalEvent || follow("change", event.target));
}
followJQuery();
formbind.capture(window, "pointerdown pointerup pointercancel change keydown", (event) => {
  pointerDown = event.type === "pointerdown";
  followJQuery();
});
window.addEventListener("reset", (event) => {
  const form = /** @type {HTMLFormElement} */ (event.target);
  if (!states.has(form) || event.defaultPrevented) return;
  rowsIn(form).forEach(formbind.markChanged);
  fallBehind(form, true);
});
window.addEventListener("online", () =>
  Array.from(document.forms).forEach((form) => states.get(form)?.status === "failed" && ask(form))
);

(formbind.missed || []).forEach((one) =>
  one.hasAttribute("name") ? follow("change", one) : formbind.rowsChanged(one)
);
formbind.missed = undefined;
document.formbindLive = true;

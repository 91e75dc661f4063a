// Formbind: sends refreshes, checks and copies in the background, and shows the answers in place.
(function () {
  "use strict";

  const ACTION = "_formbind.action";
  const TOUCHED = "_formbind.touched";
  const DEBOUNCE = 200;
  /** A save waits this long at most for a check that is on its way. */
  const LONGEST_HOLD = 3000;

  const page = /** @type {FormbindDocument & {formbindLive?: boolean}} */ (document);
  if (page.formbindLive || !page.formbindFields || !page.formbindMorph) return;
  page.formbindLive = true;
  const fieldsOf = page.formbindFields;
  const morph = page.formbindMorph;
  const settings = document.currentScript ? document.currentScript.dataset : {};

  /**
   * @typedef {object} State
   * @property {Set<string>} touched the names whose messages are wanted
   * @property {Set<string>} changed the names that were edited since the last request
   * @property {HTMLButtonElement[]} pressed the buttons whose answers are still to come
   * @property {number} [timer]
   * @property {AbortController} [request] the one whose answer is still wanted
   * @property {() => void} [save] the submit that waits for that answer
   */
  /** @type {WeakMap<Element, State>} */
  const states = new WeakMap();
  let pointerDown = false;

  /** @param {HTMLFormElement} form @returns {Control[]} */
  const controlsOf = (form) => Array.from(form.querySelectorAll("input[name], select[name], textarea[name]"));

  /** @param {HTMLFormElement} form */
  const invalidIn = (form) => controlsOf(form).filter((control) => control.getAttribute("aria-invalid") === "true");

  /** @param {HTMLFormElement} form @returns {State} */
  function stateOf(form) {
    // The messages of a failed save stay until they are mended.
    const state = states.get(form) || {
      touched: new Set(invalidIn(form).map((control) => control.name)),
      changed: new Set(),
      pressed: [],
    };
    states.set(form, state);
    return state;
  }

  /** @param {EventTarget} target @param {string} name @param {object} detail */
  function fire(target, name, detail) {
    const options = { bubbles: true, cancelable: name.startsWith("before"), detail: detail };
    return target.dispatchEvent(new CustomEvent("formbind:" + name, options));
  }

  /** @param {string | undefined} message */
  function announce(message) {
    const region = document.querySelector(".bind-status");
    if (region && message) region.textContent = message;
  }

  /** Drops the request that is waiting or on its way. @param {State} state */
  function cancel(state) {
    clearTimeout(state.timer);
    if (state.request) state.request.abort();
    state.request = undefined;
  }

  /** A message that appears under a pressed pointer would move the button away from it. @param {HTMLFormElement} form */
  function schedule(form) {
    const state = stateOf(form);
    if (state.save) return;
    cancel(state);
    state.timer = setTimeout(() => (pointerDown ? schedule(form) : send(form)), DEBOUNCE);
  }

  /** The request as the form would send it, but with no files. @param {HTMLFormElement} form @param {State} state */
  function requestFor(form, state) {
    const button = state.pressed[0];
    page.formbindChecking = true;
    const fields = new FormData(form);
    page.formbindChecking = false;
    fields.set(ACTION, button ? button.value : "refresh");
    fields.set(TOUCHED, Array.from(state.touched, (name) => "\n" + name).join(""));
    const multipart = form.getAttribute("enctype") === "multipart/form-data";
    const body = multipart ? new FormData() : new URLSearchParams();
    fields.forEach((value, name) => {
      if (typeof value === "string") body.append(name, value);
      else if (body instanceof FormData) body.append(name, new File([], ""));
    });
    const verb = ["post", "put", "patch"].find((one) => form.hasAttribute("hx-" + one));
    /** @param {string} name */
    const meta = (name) => (document.querySelector(`meta[name=${name}]`) || form).getAttribute("content");
    const headers = new Headers({ Accept: "text/html", "X-Requested-With": "XMLHttpRequest" });
    if (meta("_csrf_header") && meta("_csrf")) headers.set(String(meta("_csrf_header")), String(meta("_csrf")));
    const address = (button && button.getAttribute("formaction")) || form.getAttribute(verb ? "hx-" + verb : "action");
    return new Request(address || location.href, {
      method: (verb || "post").toUpperCase(),
      body: body,
      headers: headers,
    });
  }

  /** The same form in the answer, provided that it shows a post which was not saved. @param {HTMLFormElement} form @param {string} html */
  function formIn(form, html) {
    const all = Array.from(new DOMParser().parseFromString(html, "text/html").forms);
    /** @param {HTMLFormElement} other */
    const isAlike = (other) =>
      ["id", "action"].every((name) => other.getAttribute(name) === form.getAttribute(name)) &&
      other.querySelector("[name='_formbind.page']");
    const alike = all.filter(isAlike);
    const shown = all.filter((other) => other.querySelector("[data-formbind-unsaved]"));
    const found = alike[Array.from(document.forms).filter(isAlike).indexOf(form)] || (shown.length === 1 && shown[0]);
    if (!found || !shown.includes(found)) throw new Error("The answer does not show the form again");
    return found;
  }

  /** @param {Map<string, string[]>} fields @param {Map<string, string[]>} other @param {string} name */
  const differ = (fields, other, name) => JSON.stringify(fields.get(name)) !== JSON.stringify(other.get(name));

  /** @param {HTMLFormElement} form */
  function send(form) {
    const state = stateOf(form);
    cancel(state);
    if (!form.isConnected || !(state.pressed[0] || fire(form, "before-refresh", {}))) return;
    const request = (state.request = new AbortController());
    const sent = fieldsOf(controlsOf(form));
    state.changed.clear();
    fetch(requestFor(form, state), { signal: request.signal })
      .then((response) =>
        response.ok || response.status === 422
          ? response.text()
          : Promise.reject(new Error("Status " + response.status))
      )
      .then((html) => state.request === request && receive(form, formIn(form, html), sent))
      .catch((error) => {
        if (state.request !== request) return;
        state.request = undefined;
        if (state.pressed.splice(0).length > 0) announce(settings.failed);
        fire(form, "refresh-error", { error: error });
      })
      .then(() => state.save && !state.request && state.save());
  }

  /** @param {HTMLFormElement} form @param {HTMLFormElement} answer @param {Map<string, string[]>} sent */
  function receive(form, answer, sent) {
    const state = stateOf(form);
    const now = fieldsOf(controlsOf(form));
    const answered = fieldsOf(controlsOf(answer));
    const edited = Array.from(now.keys()).filter((name) => differ(now, sent, name));
    const secret = new Set(
      controlsOf(form)
        .filter((one) => /password|file/.test(one.type))
        .map((one) => one.name)
    );
    // The answer is of no use if rows have changed since, or if both sides have changed one field.
    if (edited.some((name) => name.endsWith(".Index") || (differ(answered, sent, name) && !secret.has(name)))) {
      state.request = undefined;
      return schedule(form);
    }
    const messages = messagesIn(form);
    const rows = new Set(Array.from(form.querySelectorAll("[data-formbind-row]")));
    morph(form, answer, new Set(edited));
    state.request = undefined;
    const button = state.pressed.shift();
    if (button && button.value.startsWith("copy:")) showCopy(form, button, rows);
    announce(
      messagesIn(form)
        .filter((message) => !messages.includes(message))
        .join(" ")
    );
    fire(form, "refresh", {});
    // A choice that was cleared may have choices that depend on it.
    const after = fieldsOf(controlsOf(form));
    const cleared = controlsOf(form).some(
      (one) =>
        "options" in one && one.closest("[data-formbind-refresh]") && now.has(one.name) && differ(now, after, one.name)
    );
    if (cleared || state.pressed.length > 0) schedule(form);
  }

  /** Each message after its control's label. @param {HTMLFormElement} form */
  function messagesIn(form) {
    return invalidIn(form).map((control) => {
      const label =
        control.getAttribute("aria-label") ||
        (control.labels && control.labels[0] ? control.labels[0].textContent : "");
      const texts = (control.getAttribute("aria-describedby") || "")
        .split(" ")
        .filter((id) => /--errors$|^bind-summary/.test(id))
        .map((id) => (document.getElementById(id) || { textContent: "" }).textContent);
      return ((label ? label.replace(/[\s*]+$/, "") + ": " : "") + texts.join(" ")).trim();
    });
  }

  /** @param {HTMLFormElement} form @param {HTMLButtonElement} button @param {Set<Element>} before the rows that the form had */
  function showCopy(form, button, before) {
    const collection = button.value.slice("copy:".length, button.value.lastIndexOf("["));
    const rows = Array.from(form.querySelectorAll("[data-formbind-row]")).filter((row) => {
      const name = row.getAttribute("data-formbind-row") || "";
      return name.slice(0, name.lastIndexOf("[")) === collection;
    });
    const row = rows.find((one) => !before.has(one));
    if (!row) return;
    const prefix = row.getAttribute("data-formbind-row") || "";
    const first = controlsOf(form).find((one) => one.name.startsWith(prefix) && one.type !== "hidden" && !one.disabled);
    if (first && document.activeElement === button) first.focus();
    announce((settings.added || "").replace("#", String(rows.indexOf(row) + 1)));
    ["copy", "add"].forEach((name) => fire(row, name, { collection: collection, row: row }));
  }

  /** @param {HTMLFormElement} form @param {HTMLButtonElement} button */
  function press(form, button) {
    const name = button.value.slice("copy:".length);
    const detail = { collection: name.slice(0, name.lastIndexOf("[")), row: button.closest("[data-formbind-row]") };
    if (!(button.value === "refresh" ? fire(form, "before-refresh", {}) : fire(button, "before-copy", detail))) return;
    if (stateOf(form).pressed.push(button) === 1) send(form);
  }

  window.addEventListener(
    "submit",
    (event) => {
      const form = /** @type {HTMLFormElement} */ (event.target);
      const button = /** @type {HTMLButtonElement | null} */ (event.submitter);
      const inBackground = button && button.name === ACTION && /^(refresh$|copy:)/.test(button.value);
      const state = states.get(form);
      if (inBackground && page.formbindRendered && page.formbindRendered.nodes.has(form)) {
        press(form, button);
      } else if (state && state.request) {
        hold(form, state, button);
      } else {
        if (state) cancel(state);
        return;
      }
      event.preventDefault();
      event.stopImmediatePropagation();
    },
    true
  );

  /** The server must be done with a check before it gets the save. @param {HTMLFormElement} form @param {State} state @param {HTMLButtonElement | null} button */
  function hold(form, state, button) {
    const save = () => {
      if (state.save !== save) return;
      state.save = undefined;
      state.pressed = [];
      cancel(state);
      form.requestSubmit(button && button.form === form ? button : undefined);
    };
    state.save = save;
    setTimeout(save, LONGEST_HOLD);
  }

  /** @param {string} name @param {(control: Control, form: HTMLFormElement, live: boolean) => unknown} wantsRequest */
  function onControl(name, wantsRequest) {
    document.addEventListener(name, (event) => {
      const control = /** @type {Control} */ (event.target);
      const form = control.form;
      if (!form || !control.name || !control.matches("input, select, textarea")) return;
      const live = form.hasAttribute("data-formbind-live") && control.type !== "file";
      if (wantsRequest(control, form, live)) schedule(form);
    });
  }
  onControl("input", (control, form, live) => {
    if (live) stateOf(form).changed.add(control.name);
    return live && control.getAttribute("aria-invalid") === "true";
  });
  onControl("change", (control, form, live) => {
    const chosen = live && ("options" in control || /checkbox|radio/.test(control.type));
    if (chosen) stateOf(form).touched.add(control.name);
    return chosen || control.closest("[data-formbind-refresh]");
  });
  onControl("focusout", (control, form, live) => {
    if (!live || /submit|button|reset/.test(control.type)) return false;
    const state = stateOf(form);
    const needsCheck = !state.touched.has(control.name) || state.changed.has(control.name);
    state.touched.add(control.name);
    return needsCheck;
  });
  ["pointerdown", "pointerup", "pointercancel", "change", "keydown"].forEach((name) =>
    window.addEventListener(name, () => (pointerDown = name === "pointerdown"), true)
  );
  window.addEventListener("reset", (event) => {
    const form = /** @type {HTMLFormElement} */ (event.target);
    if (states.has(form)) schedule(form);
  });
})();

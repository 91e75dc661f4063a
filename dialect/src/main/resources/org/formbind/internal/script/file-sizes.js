// Formbind: holds back a post whose files the server would refuse, since the user's other edits would be lost with it.

const largestFile = Number(formbind.settings.maxFileSize);
const largestPost = Number(formbind.settings.maxRequestSize);

/** @type {WeakMap<Element, Element>} */
const messages = new WeakMap();

/** @param {HTMLInputElement} control @param {number} limit 0 if the files fit */
function mark(control, limit) {
  const old = messages.get(control);
  if (!old && !limit) return;
  if (old) old.remove();
  const megabytes = (Math.floor((limit / 1024 / 1024) * 1000) / 1000).toLocaleString();
  const text = limit ? (formbind.settings.tooLarge || "").replace("#", megabytes) : "";
  control.setCustomValidity(text);
  if (!limit) return;
  const message = Object.assign(document.createElement("span"), { className: "bind-error", textContent: text });
  message.setAttribute("role", "alert");
  control.after(message);
  messages.set(control, message);
}

/** Marks the controls whose files are too large, and returns the first. @param {Element} form */
function check(form) {
  const controls = /** @type {HTMLInputElement[]} */ (formbind.controlsOf(form));
  if (!formbind.hasPageState(form)) return undefined;
  let room = largestPost;
  return controls
    .filter((control) => control.type === "file" && !control.disabled)
    .filter((control) => {
      const sizes = Array.from(control.files || []).map((file) => file.size);
      const total = sizes.reduce((sum, size) => sum + size, 0);
      const limit = sizes.some((size) => size > largestFile) ? largestFile : total > room ? Math.max(room, 1) : 0;
      if (!limit) room -= total;
      mark(control, limit);
      return limit > 0;
    })[0];
}

document.addEventListener("change", (event) => {
  const control = event.target;
  if (control instanceof HTMLInputElement && control.type === "file" && control.form) check(control.form);
});
formbind.capture(document, "submit", (event) => {
  const form = event.target;
  const control = /multipart/i.test(formbind.settingOf(form, event.submitter, "enctype")) && check(form);
  if (!control) return;
  control.focus();
  event.preventDefault();
  event.stopImmediatePropagation();
});
document.addEventListener("reset", (event) => setTimeout(() => check(/** @type {Element} */ (event.target))));

// Formbind: packs a form that is too large for the server into a few fields.

const PACK = "_formbind.pack";

const settings = formbind.settings;

/** @typedef {[string, string | {name: string}]} Entry a field's name, and its text or file */

/** Tells Formbind's collections from the form's other fields, which the server may read by itself. @param {string[]} names */
function packable(names) {
  /** @param {string} name */
  const rootOf = (name) => name.replace(/^[_!]/, "").replace(/(\[|\.Index\b).*/, "");
  const roots = new Set(names.filter((name) => /\.Index$|\]\.Key$/.test(name)).map(rootOf));
  return (/** @type {string} */ name) => roots.has(rootOf(name));
}

/** @param {string[][]} fields pairs of name and value */
function pack(fields) {
  let last = "";
  const parts = fields.map((field) => {
    const name = field[0];
    let shared = 0;
    while (shared < name.length && name[shared] === last[shared]) shared++;
    last = name;
    const value = field[1].replace(/\r\n?|\n/g, "\r\n");
    return shared + "," + (name.length - shared) + "," + value.length + "," + name.slice(shared) + value;
  });
  const whole = parts
    .join("")
    .replace(/[\ud800-\udbff][\udc00-\udfff]|[\ud800-\udfff]/g, (unit) => (unit.length > 1 ? unit : "\ufffd"));
  const bytes = encodeURIComponent(whole).replace(/%(..)/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
  return btoa(bytes).replace(/\+/g, "-").replace(/\//g, "_").replace(/=+$/, "");
}

/** A container holds each part of a multipart post to the size of a file, so a larger pack is halved.
 * @param {string[][]} fields @param {boolean} multipart @returns {string[]} */
function packs(fields, multipart) {
  const whole = pack(fields);
  if (!multipart || fields.length < 2 || whole.length <= 0.9 * Number(settings.maxPartSize))
    return fields.length > 0 ? [whole] : [];
  const half = fields.length >> 1;
  return packs(fields.slice(0, half), true).concat(packs(fields.slice(half), true));
}

/** A little is left for what the container also counts, such as the query string.
 * @param {string[][]} fields @param {boolean} multipart */
function isTooMuch(fields, multipart) {
  if (fields.length > 0.9 * Number(multipart ? settings.maxParts : settings.maxFields)) return true;
  // Packing pays where the names make up the size. It makes the values a third longer.
  const names = fields.reduce((sum, field) => sum + field[0].length + 6, 0);
  const values = fields.reduce((sum, field) => sum + field[1].length, 0);
  return !multipart && names > values && names + values > 0.9 * Number(settings.maxSize);
}

/**
 * The names that go into packs, and those packs. A request that is small enough has none.
 * @param {Entry[]} entries
 * @param {boolean} multipart
 */
function planFor(entries, multipart) {
  const asTexts = entries.map((entry) => [entry[0], String(entry[1])]);
  const isOurs = packable(isTooMuch(asTexts, multipart) ? entries.map((entry) => entry[0]) : []);
  const chosen = entries.filter((entry) => typeof entry[1] !== "string" && entry[1].name);
  const files = new Set(chosen.map((entry) => entry[0]));
  const taken = entries.filter((entry) => isOurs(entry[0]) && !files.has(entry[0]));
  const texts = /** @type {string[][]} */ (taken.filter((entry) => typeof entry[1] === "string"));
  return { names: new Set(taken.map((entry) => entry[0])), packs: packs(texts, multipart) };
}

/**
 * Packs the fields of a request in place.
 * @param {FormData} data
 * @param {boolean} multipart
 */
function packIfNeeded(data, multipart) {
  /** @type {Entry[]} */
  const entries = [];
  data.forEach((value, name) => entries.push([name, value]));
  const plan = planFor(entries, multipart);
  plan.names.forEach((name) => data.delete(name));
  plan.packs.forEach((value) => data.append(PACK, value));
}

/** Whether the form that is being read is packed by another listener, which knows how it will be sent. */
let packedElsewhere = false;

function leaveToOtherListener() {
  packedElsewhere = true;
  setTimeout(() => (packedElsewhere = false));
}

// A FormData that a script makes is mostly sent as it is, and so as a multipart post.
window.addEventListener("formdata", (event) => {
  const form = /** @type {HTMLFormElement} */ (event.target);
  if (formbind.isPosted(form) && !packedElsewhere && event.formData.has("_formbind.page"))
    packIfNeeded(event.formData, true);
});

// This runs after the page's own listeners.
window.addEventListener("submit", (event) => {
  const form = /** @type {HTMLFormElement} */ (event.target);
  /** @param {string} name */
  const setting = (name) => formbind.settingOf(form, event.submitter, name).toLowerCase();
  if (event.defaultPrevented) return;
  const multipart = setting("enctype") === "multipart/form-data";
  leaveToOtherListener();
  if (setting("method") === "post") packControls(form, multipart);
});

/** The controls are enabled again as soon as the browser has read the form. @param {HTMLFormElement} form @param {boolean} multipart */
function packControls(form, multipart) {
  const closed = new Set(formbind.all(form, "fieldset[disabled] [name]"));
  const controls = formbind.controlsOf(form).filter((control) => !control.disabled && !closed.has(control));
  /** @type {Entry[]} */
  const entries = [];
  controls.forEach((control) => {
    const disabled = formbind.all(control, "option[disabled]").map((option) => option.getAttribute("value"));
    const values = formbind.valuesOf(control).filter((value) => !disabled.includes(value));
    values.forEach((value) => entries.push([control.name, control.type === "file" ? { name: value } : value]));
  });
  const plan = planFor(entries, multipart);
  const taken = controls.filter((control) => plan.names.has(control.name));
  const packed = plan.packs.map((value) =>
    form.appendChild(Object.assign(document.createElement("input"), { type: "hidden", name: PACK, value: value }))
  );
  taken.forEach((control) => (control.disabled = true));
  setTimeout(() => {
    packed.forEach((field) => field.remove());
    taken.forEach((control) => (control.disabled = false));
  });
}

// htmx reads the form first, and then adds and filters values. Only its finished request is packed.
document.addEventListener("htmx:confirm", () => leaveToOtherListener());

document.addEventListener("htmx:configRequest", (event) => {
  /** @type {{verb: string, elt: Element, formData?: FormData}} */
  const request = /** @type {CustomEvent} */ (event).detail;
  const multipart =
    request.elt.closest("[hx-encoding='multipart/form-data'], [enctype='multipart/form-data']") !== null;
  if (request.formData && request.verb !== "get") packIfNeeded(request.formData, multipart);
});

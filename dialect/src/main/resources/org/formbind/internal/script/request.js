// Formbind: asks the server for a form's markup, by the request that the form itself would make.

const LONGEST_WAIT = 30000;

/** @param {Element | null | undefined} element @param {string} name */
const htmxSetting = (element, name) =>
  element ? (element.getAttribute("hx-" + name) ?? element.getAttribute("data-hx-" + name)) : null;

/** @param {HTMLFormElement} form @param {HTMLButtonElement | undefined} button */
function routeOf(form, button) {
  for (const element of [button, form]) {
    const verb = ["post", "put", "patch", "get"].find((one) => htmxSetting(element, one) !== null);
    if (verb) return { method: verb.toUpperCase(), address: htmxSetting(element, verb), byHtmx: true };
  }
  const method = /post/i.test(formbind.settingOf(form, button, "method")) ? "POST" : "GET";
  return { method: method, address: formbind.settingOf(form, button, "action"), byHtmx: false };
}

/** @param {HTMLFormElement} form @param {boolean} byHtmx */
function headersOf(form, byHtmx) {
  const headers = new Headers({ Accept: "text/html", "X-Requested-With": "XMLHttpRequest" });
  const [name, token] = ["_csrf_header", "_csrf"].map((one) =>
    document.querySelector(`meta[name=${one}]`)?.getAttribute("content")
  );
  if (name && token) headers.set(name, token);
  // A form with no action has no handler but the one for htmx.
  if (byHtmx && !form.hasAttribute("action")) headers.set("HX-Request", "true");
  formbind
    .all(document, "[hx-headers], [data-hx-headers]")
    .filter((element) => Node.prototype.contains.call(element, form))
    .map((element) => String(htmxSetting(element, "headers")).trim())
    .filter((text) => !/^(js|javascript):/.test(text))
    .flatMap((text) => Object.entries(JSON.parse(text.startsWith("{") ? text : `{${text}}`)))
    .forEach(([header, value]) => headers.set(header, value));
  return headers;
}

/** Only a link's query is encoded in the page's charset, as a form is. @param {[string, string][]} fields */
function inPageCharset(fields) {
  const query = fields.map((pair) => pair.map((text) => text.replace(/[\0-\x7f]+/g, encodeURIComponent)).join("="));
  return Object.assign(document.createElement("a"), { href: "?" + query.join("&") }).search.slice(1);
}

/** It holds no files. @param {HTMLFormElement} form @param {HTMLButtonElement | undefined} pressed @param {string[]} touched */
function requestFor(form, pressed, touched) {
  const save = formbind.saveButton(form);
  const { method, address, byHtmx } = routeOf(form, pressed?.hasAttribute("formaction") ? pressed : save);
  formbind.isAsking = true;
  const data = new FormData(form);
  formbind.isAsking = false;
  if (save?.name) data.set(save.name, save.value);

  data.set("_formbind.action", pressed ? pressed.value : "refresh");
  data.set("_formbind.touched", touched.map((name) => "\n" + name).join(""));

  /** @type {[string, string][]} */
  const texts = [];
  const parts = new FormData();
  data.forEach((value, name) => {
    if (typeof value === "string") texts.push([name, value]);
    parts.append(name, typeof value === "string" ? value : new File([], ""));
  });
  const unicode = byHtmx || document.characterSet === "UTF-8";
  const query = unicode ? String(new URLSearchParams(texts)) : inPageCharset(texts);
  const url = new URL(address || location.href, document.baseURI);
  const headers = headersOf(form, byHtmx);
  if (method === "GET") return new Request(Object.assign(url, { search: query }), { headers });
  const multipart = unicode && formbind.settingOf(form, save, "enctype") === "multipart/form-data";
  if (!multipart) headers.set("Content-Type", "application/x-www-form-urlencoded" + (unicode ? ";charset=UTF-8" : ""));
  return new Request(url, { method, headers, body: multipart ? parts : query });
}

/** @param {Response} response */
async function textOf(response) {
  if (!response.ok && response.status !== 422) throw new Error("Status " + response.status);
  const charset = /charset="?([\w-]+)/i.exec(response.headers.get("Content-Type") || "")?.[1] || "utf-8";
  return /utf-8/i.test(charset) ? response.text() : new TextDecoder(charset).decode(await response.arrayBuffer());
}

/** The same form in the answer, provided that it shows a post which was not saved. @param {HTMLFormElement} form @param {string} html */
function formIn(form, html) {
  const all = Array.from(new DOMParser().parseFromString(html, "text/html").forms);
  const shown = all.filter((other) => other.querySelector("[data-formbind-unsaved]"));
  /** @param {HTMLFormElement} other */
  const isAlike = (other) =>
    ["id", "action"].every((name) => other.getAttribute(name) === form.getAttribute(name)) &&
    other.querySelector("[name='_formbind.page']");
  const found = all.length > 1 && all.filter(isAlike)[Array.from(document.forms).filter(isAlike).indexOf(form)];
  if (found ? !shown.includes(found) : shown.length !== 1) throw new Error("The answer does not show the form again");
  return found || shown[0];
}

formbind.ask = async (form, pressed, touched) => {
  const response = await fetch(requestFor(form, pressed, touched), { signal: AbortSignal.timeout(LONGEST_WAIT) });
  return formIn(form, await textOf(response));
};

// Formbind: puts chosen files back after a failed post. They wait in the browser's IndexedDB, and never on the server.

const STORE = "files";
const TAB = "formbind.tab";
const KEPT_FOR = 10 * 60 * 1000;

/** @typedef {{tab: string, name: string, files: File[], time: number}} Entry */

/** @type {Promise<IDBDatabase> | undefined} */
let database;

/**
 * Does nothing unless the page asks for it with keep-files.
 * @param {(store: IDBObjectStore, tab: string) => void} use
 */
function withStore(use) {
  if (!document.querySelector("script[data-keep-files]") || !window.indexedDB || !window.DataTransfer) return;
  const tab = sessionStorage.getItem(TAB) || String(Math.random());
  sessionStorage.setItem(TAB, tab);
  database = database || new Promise(openDatabase);
  database.then((open) => use(open.transaction(STORE, "readwrite").objectStore(STORE), tab));
}

/** @param {(opened: IDBDatabase) => void} resolve */
function openDatabase(resolve) {
  const opening = indexedDB.open("formbind");
  opening.onupgradeneeded = () => opening.result.createObjectStore(STORE, { keyPath: ["tab", "name"] });
  opening.onsuccess = () => resolve(opening.result);
}

/** The server has said which files it got there, so those of another page or row never come back.
 * @param {HTMLInputElement} control @param {Entry} entry */
function putBack(control, entry) {
  if (entry.files.map((file) => file.name).join("/") !== control.dataset.formbindFiles) return false;
  const transfer = new DataTransfer();
  entry.files.forEach((file) => transfer.items.add(file));
  control.files = transfer.files;
  document.querySelectorAll("[data-formbind-notice]").forEach((notice) => {
    if (notice.getAttribute("data-formbind-notice") === control.name) notice.replaceChildren();
  });
  return true;
}

/** Gives the page the files that it asks for again, and forgets the old ones and this tab's others. */
function restoreOrForget() {
  withStore((store, tab) => {
    const controls = /** @type {HTMLInputElement[]} */ (formbind.all(document, "input[type=file]"));
    const reading = store.getAll();
    reading.onsuccess = () =>
      reading.result.forEach((/** @type {Entry} */ entry) => {
        const recent = Date.now() - entry.time < KEPT_FOR;
        const own = entry.tab === tab && controls.find((control) => control.name === entry.name);
        const needed = entry.tab !== tab || (recent && own && (own.value || putBack(own, entry)));
        if (!recent || !needed) store.delete([entry.tab, entry.name]);
      });
  });
}

// A write that starts with the submit may not finish before the page goes, so it starts with the choice.
document.addEventListener("change", (event) => {
  const control = event.target;
  if (!(control instanceof HTMLInputElement) || !control.files || !control.name) return;
  const files = Array.from(control.files);
  withStore((store, tab) => store.put({ tab: tab, name: control.name, files: files, time: Date.now() }));
  setTimeout(restoreOrForget, KEPT_FOR);
});
setTimeout(restoreOrForget, KEPT_FOR);
formbind.onRender(restoreOrForget);

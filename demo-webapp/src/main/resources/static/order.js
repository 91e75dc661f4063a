const table = /** @type {HTMLElement} */ (document.querySelector("[data-search]"));

/** @param {ParentNode} root */
function searchAsYouType(root) {
  /** @type {new (select: Element, settings: object) => object} */
  const TomSelect = Reflect.get(window, "TomSelect");
  root.querySelectorAll("select").forEach((select) => new TomSelect(select, { load }));
}

/** @param {string} text @param {(options?: object[]) => void} show */
function load(text, show) {
  fetch(table.dataset.search + "?" + new URLSearchParams({ text }))
    .then((answer) => answer.json())
    .then(show, () => show());
}

searchAsYouType(table);
document.addEventListener("formbind:add", (event) => searchAsYouType(/** @type {CustomEvent} */ (event).detail.row));

// Dragging only has to move the element. Formbind notices that.
/** @param {Event} event */
const rowOf = (event) => (event.target instanceof Element ? event.target.closest("tbody tr") : null);
/** @type {Element | null} */
let dragged = null;
table.addEventListener("dragstart", (event) => (dragged = rowOf(event)));
table.addEventListener("dragend", () => (dragged = null));
table.addEventListener("dragover", (event) => {
  const row = rowOf(event);
  if (!dragged || !row) return;
  event.preventDefault();
  if (row.compareDocumentPosition(dragged) & Node.DOCUMENT_POSITION_FOLLOWING) row.before(dragged);
  else if (row !== dragged) row.after(dragged);
});

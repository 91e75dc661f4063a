// Formbind: follows rows that another script moves, as a drag-and-drop library does.

const ROW = "data-formbind-row";
const ALERT_TIME = 5000;

/** Where each row stood before it was moved. @type {Map<Element, {parent: Element, next: Node | null}>} */
const origins = new Map();
let dragging = false;

/** @param {Element} element */
const collectionOf = (element) =>
  element.getAttribute("data-formbind-rows") || formbind.collectionOf(element.getAttribute(ROW) || "");

/** A row's fields have its own list's name, so another list would never get them.
 * @param {Element} row @param {Element} from @param {Element} to */
function isInAnotherList(row, from, to) {
  const onlyWrapped = from.contains(to) && from.closest("[" + ROW + "]") === to.closest("[" + ROW + "]");
  return !onlyWrapped && !Array.from(to.children).some((one) => one !== row && collectionOf(one) === collectionOf(row));
}

function settle() {
  origins.forEach((origin, row) => {
    const parent = row.parentElement;
    if (!parent || !document.documentElement.contains(row)) return;
    if (parent !== origin.parent && isInAnotherList(row, origin.parent, parent)) {
      origin.parent.insertBefore(row, origin.next && origin.next.parentNode === origin.parent ? origin.next : null);
      const alert = formbind.alert(row.closest("form") || document.body, formbind.settings.stays);
      setTimeout(() => alert.remove(), ALERT_TIME);
    }
    formbind.rowMoved(row);
  });
  origins.clear();
  observer.takeRecords();
}

const observer = new MutationObserver((records) => {
  records.forEach((record) =>
    Array.from(record.removedNodes).forEach((node) => {
      if (node instanceof Element && node.hasAttribute(ROW) && !origins.has(node))
        origins.set(node, { parent: /** @type {Element} */ (record.target), next: record.nextSibling });
    })
  );
  if (!dragging) settle();
});
observer.observe(document.documentElement, { childList: true, subtree: true });

// A library moves the row to and fro until it is let go.
formbind.capture(window, "pointerdown dragstart", () => (dragging = true));
formbind.capture(window, "pointerup dragend touchend keydown", () => {
  dragging = false;
  if (origins.size > 0) setTimeout(settle);
});

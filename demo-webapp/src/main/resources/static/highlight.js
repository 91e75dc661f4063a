// Colours the sources. Without scripts they stay plain text.
const library = document.createElement("script");
library.src = document.querySelector("script[data-library]")?.getAttribute("data-library") ?? "";
library.addEventListener("load", () => {
  /** @type {{ highlightElement(element: Element): void }} */
  const highlighter = Reflect.get(window, "hljs");
  document.querySelectorAll(".source code").forEach((code) => highlighter.highlightElement(code));
});
document.head.append(library);

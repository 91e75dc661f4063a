// Does to the form what anyone could do with a browser's developer tools.
document.querySelectorAll("[data-field]").forEach((button) => {
  button.addEventListener("click", () => {
    const form = /** @type {HTMLFormElement} */ (document.getElementById("ticket"));
    const name = button.getAttribute("data-field") ?? "";
    const value = button.getAttribute("data-value");
    const honest = Array.from(form.querySelectorAll(`[name="${name}"]`));
    const forged = Object.assign(document.createElement("input"), { type: "hidden", name: name, value: value });
    honest.forEach((field) => field.removeAttribute("name"));
    if (value !== null) form.appendChild(forged);
    /** @type {HTMLElement} */ (document.getElementById("book")).click();
    // The browser has read the form by now, and Back should find it as it was.
    forged.remove();
    honest.forEach((field) => field.setAttribute("name", name));
  });
});

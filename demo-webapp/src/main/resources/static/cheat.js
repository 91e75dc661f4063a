// Does to the form what anyone could do with a browser's developer tools.
document.querySelectorAll("[data-field]").forEach((button) => {
  button.addEventListener("click", () => {
    const form = /** @type {HTMLFormElement} */ (document.getElementById("ticket"));
    const name = button.getAttribute("data-field") ?? "";
    const value = button.getAttribute("data-value");
    form.querySelectorAll(`[name="${name}"]`).forEach((field) => field.removeAttribute("name"));
    if (value !== null) {
      const forged = document.createElement("input");
      forged.type = "hidden";
      forged.name = name;
      forged.value = value;
      form.appendChild(forged);
    }
    /** @type {HTMLElement} */ (document.getElementById("book")).click();
  });
});

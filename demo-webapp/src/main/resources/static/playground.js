// Fetches the playground's model as JSON, and posts it back.
(function () {
  "use strict";

  /** @param {string} id */
  const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
  const model = /** @type {HTMLTextAreaElement} */ (byId("model"));

  /** @param {string | null} body @param {(answer: XMLHttpRequest) => void} done */
  function send(body, done) {
    const request = new XMLHttpRequest();
    request.open(body === null ? "GET" : "POST", byId("json").dataset.url || "");
    request.setRequestHeader("Content-Type", "application/json");
    request.onload = () => done(request);
    request.send(body);
  }

  byId("fetch").addEventListener("click", () => send(null, (answer) => (model.value = answer.responseText)));
  byId("post").addEventListener("click", () =>
    send(model.value, (answer) => (byId("answer").textContent = answer.status + " " + answer.responseText))
  );
})();

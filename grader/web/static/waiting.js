// A form that takes a while says so, and is not sent twice.
"use strict";

document.querySelectorAll("[data-takes-long]").forEach((form) => {
  const note = form.querySelector("[role=status][hidden]");
  form.addEventListener("submit", (event) => {
    if (!note.hidden) event.preventDefault();
    else if (!event.submitter?.hasAttribute("data-downloads")) note.hidden = false;
  });
  addEventListener("pageshow", () => (note.hidden = true));
});

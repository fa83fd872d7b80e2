// Follows a mailing while it is sent, and shows the outcome when it ends. The page also works without it.
"use strict";

document.querySelectorAll("#mail-progress").forEach(() => {
  function show(id, text) {
    const element = document.getElementById(id);
    if (element.textContent !== text) element.textContent = text; // a screen reader says each change
  }

  async function watch() {
    try {
      const { left, why } = await (await fetch(location.pathname, { headers: { Accept: "application/json" } })).json();
      if (left === 0) return location.replace(location.pathname);
      if (left) show("mail-left", String(left));
      show("mail-why", why ?? "");
    } catch {
      // The server goes on sending, and the next try may reach it.
    }
    setTimeout(watch, 2000);
  }

  setTimeout(watch, 1000);
});

// Enter would press the form's first button, which is the preview's.
document.querySelectorAll("[name=trial_address]").forEach((input) => {
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    input.form.querySelector("button[value=trial]").click();
  });
});

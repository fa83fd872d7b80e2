// Small helps for every page but a student's paper. Each page also works without them.
"use strict";

const all = (selector) => document.querySelectorAll(selector);

all("[data-send-at-once]").forEach((form) => form.submit());
all(".copyable").forEach((input) => input.addEventListener("focus", () => input.select()));
all("[data-registered]").forEach(() => (window.opener ?? window.parent).postMessage({ subject: "org.imsglobal.lti.close" }, "*"));

// What is too wide for the screen can be scrolled by keyboard.
all(".wide").forEach((each) => each.scrollWidth > each.clientWidth && (each.tabIndex = 0));

// A class does not all come in on the same instant. A timer longer than 24 days would fire at once.
all("[data-reload-in]").forEach((note) => {
  setTimeout(() => location.reload(), 1000 * (Math.min(Number(note.dataset.reloadIn), 3600) + 0.2 + 2 * Math.random()));
});

all("[data-keeps-work]").forEach((form) => {
  let isSent = false;
  const isChanged = (field) => field.value !== (field.defaultValue ?? "");
  form.addEventListener("submit", () => (isSent = true));
  form.addEventListener("input", () => (isSent = false));
  addEventListener("beforeunload", (event) => {
    if (!isSent && [...form.querySelectorAll(":is(input, textarea, select):enabled")].some(isChanged)) event.preventDefault();
  });
});

all("[data-seconds-left]").forEach((clock) => {
  const end = Date.now() + 1000 * Number(clock.dataset.secondsLeft);
  setInterval(() => {
    const minutes = Math.ceil((end - Date.now()) / 60_000);
    clock.textContent = minutes > 0 ? clock.dataset.wording.replace("#", minutes) : clock.dataset.over;
    clock.classList.toggle("at_work", minutes > 0);
  }, 10_000);
});

// A cell of the class's grid leads to its answer. By keyboard, the student's name does.
all(".glance").forEach((grid) => {
  grid.addEventListener("click", ({ target }) => {
    if (!target.matches(".cell")) return;
    const numbers = grid.querySelector(".numbers").cells;
    const row = target.parentElement;
    const number = numbers[target.cellIndex - (row.cells.length - numbers.length)].textContent;
    location.assign(`${row.querySelector("a").href}#question-${number}`);
  });
});

all("#preview").forEach((form) => {
  const trouble = document.getElementById("trouble");

  async function ask(address, options) {
    const reply = await (await fetch(address, { headers: { Accept: "application/json" }, ...options })).json();
    trouble.textContent = reply.problem ?? "";
    return reply;
  }

  async function redraw() {
    const reply = await ask(location.pathname, { method: "POST", body: new URLSearchParams(new FormData(form)) });
    if (reply.problem) return;
    const focused = document.activeElement.name;
    document.getElementById("previewed").innerHTML = reply.html;
    form.dataset.stamp = reply.stamp;
    if (focused) form.elements.namedItem(focused)?.focus?.({ preventScroll: true });
  }

  async function watch() {
    try {
      const { stamp } = await ask(form.dataset.watch);
      if (stamp && stamp !== form.dataset.stamp) await redraw();
    } catch {
      trouble.textContent = form.dataset.offline;
    }
    setTimeout(watch, 1000);
  }

  form.addEventListener("submit", (event) => {
    if (event.submitter?.name) return;
    event.preventDefault();
    redraw().catch(() => (trouble.textContent = form.dataset.offline));
  });
  setTimeout(watch, 1000);
});

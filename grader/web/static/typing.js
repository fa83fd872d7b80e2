// The grid of an exam on paper. Each cell is read as it is typed, and saved when it is left.
"use strict";

document.querySelectorAll("#typing").forEach((form) => {
  const status = document.getElementById("saving");
  const boxes = [...form.querySelectorAll(".transcribed input:not([type=hidden])")];
  const storedOf = (box) => box.nextElementSibling;
  const readingOf = (box) => box.parentNode.querySelector(".read");
  const nameOf = (box) => box.name.slice("answer:".length);
  const isUnsaved = (box) => box.value !== storedOf(box).value;
  const unsent = new Set();
  let saving = Promise.resolve(), reader, isLeaving = false;

  async function ask(cells, more) {
    const body = new URLSearchParams({ form_code: form.elements.form_code.value, ...more });
    const sent = cells.map((box) => box.value);
    cells.forEach((box) => [box, storedOf(box)].forEach((each) => body.set(each.name, each.value)));
    const response = await fetch(form.action, { method: "POST", body, headers: { Accept: "application/json" } });
    const reply = await response.json();
    if (!response.ok) throw Object.assign(new Error(), { problem: reply.problem, isFinal: response.status < 429 });
    cells.forEach((box, at) => box.value === sent[at] && (readingOf(box).innerHTML = reply.cells[nameOf(box)].reading));
    return reply.cells;
  }

  async function send() {
    const cells = [...unsent].filter(isUnsaved);
    unsent.clear();
    if (!cells.length) return;
    status.textContent = form.dataset.saving;
    try {
      const saved = await ask(cells);
      cells.forEach((box) => (storedOf(box).value = saved[nameOf(box)].stored));
      status.textContent = cells.some((box) => isUnsaved(box) && !unsent.has(box) && box !== document.activeElement) ? "" : form.dataset.saved;
      status.className = "";
    } catch (error) {
      cells.forEach((box) => unsent.add(box));
      status.textContent = error.problem ?? form.dataset.offline;
      status.className = "problem";
      if (!error.isFinal) setTimeout(save, 3000);
    }
  }

  // One at a time, so that each says what the one before it stored.
  const save = () => (saving = saving.then(send));

  function move(box, event) {
    const row = box.closest("tr"), at = boxes.indexOf(box);
    const other = { ArrowDown: row.nextElementSibling, ArrowUp: row.previousElementSibling }[event.key];
    return event.key === "Enter" ? boxes[at + (event.shiftKey ? -1 : 1)] : other?.cells[box.parentNode.cellIndex].querySelector("input");
  }

  boxes.forEach((box) => {
    box.addEventListener("input", () => {
      clearTimeout(reader);
      reader = setTimeout(() => ask([box], { only_read: "yes" }).catch(() => {}), 250);
    });
    box.addEventListener("change", () => {
      clearTimeout(reader);
      unsent.add(box);
      save();
    });
    box.addEventListener("keydown", (event) => {
      if (!["Enter", "ArrowDown", "ArrowUp"].includes(event.key) || event.isComposing) return;
      event.preventDefault();
      const next = move(box, event);
      if (next) {
        next.focus();
        next.select();
      } else if (event.key === "Enter") box.dispatchEvent(new Event("change"));
    });
  });

  // Another sheet may have other questions, so the page is drawn again.
  form.querySelectorAll(".code input:not([type=hidden])").forEach((code) => {
    code.addEventListener("change", () => {
      form.action = `${form.action.split("#")[0]}#${code.closest("tr").id}`;
      form.requestSubmit();
    });
  });
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    await saving;
    isLeaving = true;
    form.submit();
  });
  addEventListener("beforeunload", (event) => !isLeaving && boxes.some(isUnsaved) && event.preventDefault());

  const row = document.getElementById(location.hash.slice(1)) ?? ("startsAtOnce" in form.dataset ? form : null);
  addEventListener("load", () => row?.querySelector(".transcribed input")?.focus());
});

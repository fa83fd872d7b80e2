// The review queue by keyboard. A decision is saved in place, and the next answer takes the focus.
// Without this script, the same buttons send the whole form.
"use strict";

(() => {
  const form = document.getElementById("queue");
  if (!form) return;
  const cards = [...form.querySelectorAll(".to-review")];
  const [told, following, allDone] = ["told", "following", "all-done"].map((id) => document.getElementById(id));
  const shortList = Object.assign(document.createElement("div"), { className: "again" });
  const SHORT_LIST = 9; // one for each digit
  const decided = []; // the cards that were saved on this page, the latest last
  let current = null;
  // While a decision is on its way, keys do nothing: one that waited would mark an answer that nobody has seen.
  let isBusy = false;

  const isOpen = (card) => !decided.includes(card);
  const pointsOf = (card) => card.querySelector("[name^='points:']");
  const commentOf = (card) => card.querySelector("textarea");
  const offeredTo = (card) => [...card.querySelector("select").options].slice(1).map((option) => option.value);

  function goTo(card) {
    if (!card) return;
    card.focus({ preventScroll: true });
    card.scrollIntoView({ block: card.offsetHeight > 0.7 * innerHeight ? "start" : "center" });
  }

  function goOnFrom(card) {
    const next = cards.slice(cards.indexOf(card)).find(isOpen) ?? (following ? null : cards.find(isOpen));
    if (next) return goTo(next);
    choose(null);
    (following ?? allDone.querySelector("a")).focus();
  }

  function choose(card) {
    current?.classList.remove("current");
    current = card;
    current?.classList.add("current");
    drawShortList();
  }

  function drawShortList() {
    if (!current) return shortList.remove();
    const buttons = offeredTo(current).slice(0, SHORT_LIST).map((comment, index) => {
      const button = Object.assign(document.createElement("button"), { type: "button", value: comment, title: comment });
      const [key, text] = ["kbd", "span"].map((name) => button.appendChild(document.createElement(name)));
      [key.textContent, text.textContent] = [index + 1, comment];
      return button;
    });
    shortList.replaceChildren(...buttons);
    current.querySelector(".slip").append(shortList);
    showUsed();
  }

  function showUsed() {
    for (const button of shortList.children) button.ariaPressed = commentOf(current).value.includes(button.value);
  }

  function toggleComment(card, comment) {
    const box = commentOf(card);
    box.value = (box.value.includes(comment) ? box.value.replace(comment, "") : `${box.value.trim()} ${comment}`).trim();
    showUsed();
  }

  function offer(card, comments) {
    const list = card.querySelector("select");
    const options = comments.map((each) => new Option(each.length > 80 ? `${each.slice(0, 77)}...` : each, each));
    list.replaceChildren(list.options[0], ...options);
    list.hidden = comments.length <= SHORT_LIST;
  }

  // Resolves to the server's reply, or to nothing once the card says what went wrong.
  async function send(card, fields) {
    if (isBusy) return null;
    isBusy = true;
    told.textContent = form.dataset.saving;
    const body = new URLSearchParams([["form_code", form.elements.form_code.value], ...fields]);
    const reply = await fetch(form.action, { method: "POST", body, headers: { Accept: "application/json" }, signal: AbortSignal.timeout(60_000) })
      .then((response) => response.json())
      .catch(() => ({ problem: form.dataset.offline }));
    isBusy = false;
    told.textContent = isOpen(card) ? "" : (reply.problem ?? "");
    card.querySelector(".slip .problem").textContent = isOpen(card) ? (reply.problem ?? "") : "";
    return reply.problem ? null : reply;
  }

  function show(card, reply, message) {
    const isDone = !isOpen(card);
    card.classList.toggle("done", isDone);
    card.querySelector(".slip").disabled = isDone;
    card.querySelector(".given").hidden = !isDone;
    document.getElementById("left").textContent = reply.heading;
    document.getElementById("left-details").textContent = reply.details;
    document.querySelector("[data-left]").dataset.left = reply.left;
    told.textContent = `${message} ${reply.heading}.`;
    allDone.hidden = Boolean(following) || cards.some(isOpen);
    if (following) following.search = `from=${Number(form.dataset.start) + cards.filter(isOpen).length}`;
    for (const each of cards) offer(each, reply.comments[each.dataset.question] ?? []);
    drawShortList();
  }

  // `button` is the one that gives the points. With none, they are those that were typed.
  async function save(card, button) {
    const fields = [...card.querySelectorAll(".slip :is(input, textarea)")].map((each) => [each.name, each.value]);
    const name = pointsOf(card).name.slice("points:".length);
    const reply = await send(card, [...fields, ["give", button?.value ?? `typed:${name}`]]);
    if (!reply) return;
    decided.push(card);
    card.dataset.at = reply.at;
    Object.assign(card.querySelector(".given .tag"), { textContent: reply.points, className: `tag ${reply.tone}` });
    show(card, reply, `${form.dataset.saved} ${reply.points}.`);
    goOnFrom(card);
  }

  async function undo(card) {
    const reply = card && (await send(card, [["undo", card.dataset.at]]));
    if (!reply) return;
    decided.splice(decided.indexOf(card), 1);
    show(card, reply, form.dataset.undone);
    goTo(card);
  }

  function inField(event, card) {
    const isEnter = event.key === "Enter" && !event.shiftKey && !event.isComposing && !event.target.matches("select");
    if (!isEnter && event.key !== "Escape") return false;
    if (isEnter && pointsOf(card).value.trim() && (event.target === pointsOf(card) || !pointsOf(card).defaultValue)) save(card);
    else card.focus({ preventScroll: true });
    return true;
  }

  // Returns whether the key meant anything. Digits go by their place, since a French keyboard needs Shift for them.
  function outsideFields(event, card) {
    const key = event.key.toUpperCase();
    const step = { ARROWLEFT: -1, ARROWRIGHT: 1 }[key];
    const digit = /^(?:Digit|Numpad)([1-9])$/.exec(event.code)?.[1];
    if (key === form.dataset.undoKey) undo(card && !isOpen(card) ? card : decided.at(-1));
    else if (step && !event.target.matches(".wide")) goTo(card ? cards[cards.indexOf(card) + step] : step < 0 && cards.at(-1));
    else if (!card || !isOpen(card)) return false;
    else if (digit) shortList.children[digit - 1]?.click();
    else if (key === "ENTER" && event.target === card) pointsOf(card).value.trim() ? save(card) : pointsOf(card).focus();
    else {
      const control = [...card.querySelectorAll("[data-shortcut]")].find((each) => each.dataset.shortcut === key);
      if (!control) return false;
      if (control.matches("button")) save(card, control);
      else if (control.matches("input")) control.select();
      else control.setSelectionRange(control.value.length, control.value.length);
      if (!control.matches("button")) control.focus();
    }
    return true;
  }

  form.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const card = event.target.closest(".to-review");
    const isTyping = event.target.matches("input, textarea, select");
    if (event.repeat && event.key === "Enter") return event.preventDefault();
    if (!isTyping && (isBusy || (event.repeat && !event.key.startsWith("Arrow")))) return;
    if ((isTyping ? inField : outsideFields)(event, card)) event.preventDefault();
  });

  form.addEventListener("focusin", ({ target }) => {
    const card = target.closest(".to-review");
    if (card !== current) choose(card);
  });

  form.addEventListener("click", (event) => {
    const button = event.target.closest("button");
    const card = button?.closest(".to-review");
    if (!card) return;
    event.preventDefault();
    if (button.name === "give") save(card, button);
    else if (button.closest(".given")) undo(card);
    else toggleComment(card, button.value);
  });

  form.addEventListener("input", ({ target }) => {
    if (target.matches("select") && target.value) toggleComment(target.closest(".to-review"), target.value);
    if (target.matches("select")) target.value = "";
    if (current) showUsed();
  });

  for (const card of cards) offer(card, offeredTo(card));
  for (const each of form.querySelectorAll("kbd, #keys")) each.hidden = false;
  for (const each of form.querySelectorAll("[data-shortcut]")) each.ariaKeyShortcuts = each.dataset.shortcut;
  if (!form.querySelector("[autofocus]")) cards[0].focus({ preventScroll: true });
})();

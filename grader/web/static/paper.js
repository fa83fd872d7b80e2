// A student's page: drafts, the live reading, and submitting in place. The page also works without this.
"use strict";

const form = document.getElementById("paper");
const trouble = document.getElementById("trouble");
const FIELDS = '.answer input:not([type="hidden"]), .answer textarea';
const PAUSE = 350; // ms after a key
const LONGEST_PAUSE = 2000; // of someone who never stops typing
const RETRY = 2500;
const TRIES = 3; // of an answer that fails while the server works
const PATIENCE = 15000;
const NEWS_EVERY = 30000; // of extra time, an edit or an early close
const LAST_MINUTES = 5; // the clock then counts the seconds
const FAR_OFF = 180; // minutes, beyond which a closing time needs no clock

const boxes = new Map([...form.querySelectorAll("[data-key]")].map((box) => [box.dataset.key, box]));
const unsaved = new Set();
const toSubmit = []; // each holds the texts as they were when its button was pressed
const failures = new Map(); // in a row, by box
const refused = new Set(); // these wait for the student to change them or submit them again
const shown = new WeakMap();
let isSending = false;
let isOneByOne = false;
let suspect = null; // a job with one text, which has just failed
let timer = 0;
let unsavedSince = 0;
let closesAt = null;
let afterSaving = null;
let isOver = false;
let heardAt = Date.now();

const fieldOf = (key) => form.elements.namedItem(`answer:${key}`);
const buttonOf = (box) => box.querySelector(".answer button");
const textsOf = (keys) => [...keys].map((key) => [key, fieldOf(key).value]);
const isBusy = () => isSending || unsaved.size > 0 || toSubmit.length > 0;

const partsOf = (key) => [...boxes.get(key).querySelectorAll('[name^="part:"], [name^="unit:"]')];
const isTick = (input) => ["radio", "checkbox"].includes(input.type);

// A grid or tick boxes hold one text, in a hidden field. box_parts.py joins and splits it in the same way.
function joinParts(key) {
  const [parts, rows] = [partsOf(key), [...boxes.get(key).querySelectorAll(".entries > div")]];
  const textOf = (input) => input?.value.replace(/\s+/g, " ").trim() ?? "";
  const entries = rows.map((row) => [...row.children].map(textOf));
  const grid = `[${entries.map((row) => row.join("\t")).join("\n")}] ${textOf(form.elements.namedItem(`unit:${key}`))}`;
  if (rows.length) fieldOf(key).value = entries.flat().some(Boolean) ? grid.trim() : "";
  else if (parts.length) fieldOf(key).value = parts.filter((each) => each.checked).map(textOf).join(", ");
}

function setText(key, text) {
  fieldOf(key).value = text;
  const [, inside, unit] = /^\[(.*)\](?: (.*))?$/s.exec(text) ?? [text, text];
  const entries = inside.split(/[\t\n]/);
  for (const [place, each] of partsOf(key).entries()) {
    if (isTick(each)) each.checked = text.split(", ").includes(each.value);
    else each.value = (each.name.startsWith("unit:") ? unit : entries[place]) ?? "";
  }
}

const wantsNews = () => Date.now() - heardAt > NEWS_EVERY || (closesAt !== null && heardAt < closesAt && closesAt <= Date.now());

// A screen reader speaks whatever is replaced, so only what changed is.
function put(element, html) {
  if (shown.get(element) !== html) element.innerHTML = html;
  shown.set(element, html);
}

function sendIn(delay) {
  clearTimeout(timer);
  timer = setTimeout(send, delay);
}

function nextJob() {
  // A request with no text tells a fault of the suspect's from one of the server's.
  if (suspect) return { submit: "", texts: [] };
  isOneByOne &&= unsaved.size > 0;
  return toSubmit[0] ?? { submit: "", texts: textsOf(unsaved).slice(0, isOneByOne ? 1 : Infinity) };
}

// One request at a time, so that an old text never overtakes a newer one.
async function send() {
  if (isSending || !(isBusy() || wantsNews())) return;
  heardAt = Date.now();
  const job = nextJob();
  const body = new URLSearchParams({ submit: job.submit });
  for (const name of ["form_code", "paper", "edition", "language", "window"]) body.set(name, form.elements.namedItem(name).value);
  for (const [key, text] of job.texts) {
    body.set(`answer:${key}`, text);
    body.set(`seen:${key}`, form.elements.namedItem(`seen:${key}`).value);
  }
  isSending = true;
  unsavedSince = 0;
  const { reply, mayBeTheText } = await post(body);
  isSending = false;
  const accused = suspect;
  suspect = null;
  if (mayBeTheText && job.texts.length) {
    narrowDown(job);
    return sendIn(PAUSE);
  }
  if (!reply) {
    failures.clear();
    if (!isBusy()) return;
    trouble.textContent = form.dataset.offline;
    return sendIn(RETRY * (1 + Math.random() / 2));
  }
  if (job.submit) toSubmit.shift();
  trouble.textContent = reply.problem ?? "";
  if (!reply.problem) {
    if (accused) blame(accused);
    update(reply, new Map(job.texts));
    if (isBusy()) return sendIn(toSubmit.length ? 0 : PAUSE);
  }
  afterSaving?.();
}

// With no reply, the job is sent again. The server takes the same answer twice as once.
async function post(body) {
  const options = { method: "POST", body, headers: { Accept: "application/json" }, signal: AbortSignal.timeout?.(PATIENCE) };
  const response = await fetch(location.pathname, options).catch(() => null);
  if (!response || response.status > 500 || [408, 429].includes(response.status)) return {};
  if ([400, 413, 500].includes(response.status)) return { mayBeTheText: true };
  const reply = await response.json().catch(() => null);
  return { reply, mayBeTheText: !reply && !response.ok }; // a proxy's own refusal
}

// One text that fails must not keep the others from being saved.
function narrowDown(job) {
  if (job.texts.length === 1) suspect = job;
  else if (job.submit) toSubmit.splice(0, 1, ...job.texts.map((each) => ({ submit: job.submit, texts: [each] })));
  else isOneByOne = true;
}

function blame(job) {
  const [[key, text]] = job.texts;
  if (unsaved.delete(key)) unsaved.add(key); // behind the others
  failures.set(key, (failures.get(key) ?? 0) + 1);
  if (failures.get(key) < TRIES) return;
  failures.delete(key);
  if (job.submit) toSubmit.shift();
  if (text === fieldOf(key).value) unsaved.delete(key);
  refused.add(key);
  const problem = Object.assign(document.createElement("span"), { className: "problem", textContent: form.dataset.boxRefused });
  put(boxes.get(key).querySelector(".reading"), problem.outerHTML);
  put(boxes.get(key).querySelector(".state"), ""); // it spoke of an earlier text
}

function update(reply, sent) {
  for (const [key, change] of Object.entries(reply.boxes)) {
    const box = boxes.get(key);
    if (!box) continue;
    if (sent.has(key)) {
      failures.delete(key);
      refused.delete(key);
      if (sent.get(key) === fieldOf(key).value) {
        unsaved.delete(key);
        if (change.text !== null) setText(key, change.text);
      }
      form.elements.namedItem(`seen:${key}`).value = change.seen;
      put(box.querySelector(".reading"), change.reading);
    }
    put(box.querySelector(".state"), change.state);
    summarise(key, ...change.summary);
    if (change.outcome === "accepted") document.querySelectorAll(".other-language").forEach((each) => each.remove());
  }
  let isOutdated = reply.isOutdated;
  for (const [key, box] of boxes) {
    box.dataset.left = reply.left[key] ?? 0;
    if (buttonOf(box)) lock(box, !reply.left[key]);
    else isOutdated ||= reply.left[key] > 0;
  }
  if (refused.size) trouble.textContent = form.dataset.refused;
  if (isOutdated) trouble.textContent = form.dataset.outdated;
  document.querySelectorAll("#closes").forEach((each) => reply.secondsLeft && put(each, reply.closes));
  put(document.getElementById("progress"), reply.progress);
  const toMend = Object.keys(reply.boxes).find((key) => ["unreadable", "stale"].includes(reply.boxes[key].outcome));
  if (toMend && sent.size > 1) goTo(boxes.get(toMend));
  isOver = reply.secondsLeft === 0;
  setClock(reply.secondsLeft);
}

function summarise(key, tone, words) {
  const about = (name) => form.querySelectorAll(`[data-${name}="${CSS.escape(key)}"]`);
  about("summary").forEach((tag) => Object.assign(tag, { className: `tag ${tone}`, textContent: words }));
  about("dot").forEach((dot) => (dot.className = `dot ${tone}`));
}

// It may be in an exercise that is out of view.
function goTo(box) {
  if (!box.offsetParent) location.hash = box.id;
  box.querySelector(FIELDS).focus();
}

function lock(box, isLocked) {
  box.dataset.isLocked = isLocked ? "yes" : "";
  buttonOf(box).setAttribute("aria-disabled", isLocked); // it keeps the focus
  for (const each of box.querySelectorAll(FIELDS)) each[isTick(each) ? "disabled" : "readOnly"] = isLocked;
}

function submit(which) {
  const isOpen = (key) => buttonOf(boxes.get(key)) && !boxes.get(key).dataset.isLocked;
  const keys = (which === "*" ? [...boxes.keys()] : [which]).filter((key) => boxes.has(key) && isOpen(key));
  if (keys.length) toSubmit.push({ submit: which, texts: textsOf(keys) });
  send();
}

function setClock(seconds) {
  closesAt = seconds ? Date.now() + 1000 * seconds : null;
  tick();
}

const timeLeft = (length) => form.dataset.left.replace("#", length);
const inMinutes = (minutes) => form.dataset.minutes.replace("#", minutes);

function tick() {
  const seconds = closesAt === null ? Infinity : Math.max(Math.ceil((closesAt - Date.now()) / 1000), 0);
  const minutes = Math.ceil(seconds / 60);
  const isNear = minutes <= LAST_MINUTES;
  const isShown = minutes <= FAR_OFF || ("timer" in form.dataset && closesAt !== null);
  const length = isNear ? `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}` : inMinutes(minutes);
  // Only the server says that time is up: the teacher may have added some.
  const clock = document.getElementById("clock");
  clock.textContent = isOver ? form.dataset.over : isShown ? timeLeft(length) : "";
  clock.className = isOver || isNear ? "near" : "";
  // A screen reader speaks the notice, and not the clock: as the last minutes begin, at the last one, and at the end.
  const notice = document.getElementById("notice");
  const words = isOver ? form.dataset.ended : isNear ? timeLeft(inMinutes(minutes > 1 ? LAST_MINUTES : 1)) : "";
  if (notice.textContent !== words) notice.textContent = words;
  notice.className = isOver ? "note" : "unseen";
}

// Drafts go before the page does.
function saveFirst(event) {
  if (!isBusy() || afterSaving) return;
  event.preventDefault();
  afterSaving = () => setTimeout(() => (event.target.requestSubmit(event.submitter), (afterSaving = null)));
  send();
}

if (trouble) {
  form.addEventListener("input", (event) => {
    const { key } = event.target.closest("[data-key]").dataset;
    joinParts(key);
    unsaved.add(key);
    unsavedSince ||= Date.now();
    const isUrgent = Date.now() - unsavedSince > LONGEST_PAUSE || (closesAt && Math.abs(closesAt - Date.now()) < 3000);
    sendIn(isUrgent ? 0 : PAUSE);
  });
  form.addEventListener("submit", (event) => {
    if (event.submitter?.name === "then") return saveFirst(event);
    event.preventDefault();
    submit(event.submitter?.value ?? "");
  });
  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing || !event.target.matches("input")) return;
    event.preventDefault();
    const box = event.target.closest("[data-key]");
    if (event.repeat) return;
    const parts = isTick(event.target) ? [] : partsOf(box.dataset.key);
    const next = parts.slice(parts.indexOf(event.target) + 1).find((each) => !each.value);
    if (next) return next.focus();
    // A last attempt takes a second Enter, on the button.
    if (box.dataset.left === "1") buttonOf(box)?.focus();
    else submit(box.dataset.key);
  });
  for (const other of document.forms) if (other !== form) other.addEventListener("submit", saveFirst);
  document.addEventListener("visibilitychange", send);
  addEventListener("online", send);
  addEventListener("beforeunload", (event) => {
    if (!isBusy() && !refused.size) return;
    send();
    event.preventDefault();
  });
  // What was typed before this script came.
  for (const each of form.querySelectorAll(FIELDS)) {
    const isChanged = isTick(each) ? each.checked !== each.defaultChecked : each.value !== each.defaultValue;
    if (isChanged) each.dispatchEvent(new Event("input", { bubbles: true }));
  }
  setClock(Number(form.dataset.secondsLeft));
  setInterval(() => (tick(), isBusy() || send()), 1000);
}

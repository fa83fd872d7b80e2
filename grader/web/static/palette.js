// The keys under an answer's box type into it, at its caret.
const STEPS = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

function type(field, key) {
  if (field.readOnly) return;
  const [start, end] = [field.selectionStart, field.selectionEnd];
  const before = field.value.slice(0, start);
  // `a` then `b` is a product, and not the name `ab`. `µ` is a prefix, which joins its unit.
  const gap = "word" in key.dataset && /[\p{L}\p{N}\p{M}']$/u.test(before) && !before.endsWith("µ") ? " " : "";
  const closing = key.dataset.closing ?? "";
  const text = gap + key.value + (closing && field.value.slice(start, end)); // brackets go round what is selected
  field.setRangeText(text + closing, start, end);
  field.setSelectionRange(start + text.length, start + text.length);
  field.dispatchEvent(new Event("input", { bubbles: true }));
}

for (const palette of document.querySelectorAll(".palette")) {
  const box = palette.closest(".question");
  const keys = [...palette.querySelectorAll("button")];
  const unitField = box.querySelector(".own-unit");
  let field = box.querySelector('.answer input:not([type="hidden"])');
  field.setSelectionRange(field.value.length, field.value.length);

  // The whole palette is one stop of the Tab key, and the arrows move inside it.
  const makeStop = (key) => keys.forEach((each) => (each.tabIndex = each === key ? 0 : -1));
  palette.addEventListener("keydown", (event) => {
    if (event.key === "Escape") return field.focus();
    if (!(event.key in STEPS) || !keys.includes(event.target)) return;
    event.preventDefault();
    const next = keys.at((keys.indexOf(event.target) + STEPS[event.key]) % keys.length);
    makeStop(next);
    next.focus();
  });
  box.addEventListener("focusin", (event) => event.target.matches(".answer input") && (field = event.target));
  // The box keeps the focus, so that a phone's keyboard neither comes nor goes.
  palette.addEventListener("mousedown", (event) => event.target.closest("button") && event.preventDefault());
  palette.addEventListener("click", (event) => {
    const key = event.target.closest("button");
    if (!key) return;
    const target = (key.closest(".units") && unitField) || field;
    type(target, key);
    if (event.pointerType === "mouse") target.focus();
  });
  makeStop(keys[0]);
  palette.hidden = false;
}

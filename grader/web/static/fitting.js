// Browsers break no line inside a formula. One that is too wide for its place is cut before its signs, as a typesetter
// would cut it, and then drawn smaller. With no script, or if it is still too wide, it scrolls sideways.
const SIGNS = ["=≈≤≥<>⇒", "+−;", "×/"]; // the better places to cut come first
const SMALLEST = 0.7;
const SLACK = 8; // px, for the comma that may follow
const PLACES = ".question, .statement, .overview";

const widthOf = (element) => Math.max(element.scrollWidth, element.getBoundingClientRect().width);

function roomFor(element) {
  let frame = element.parentElement;
  while (getComputedStyle(frame).display === "inline") frame = frame.parentElement;
  const { paddingLeft, paddingRight } = getComputedStyle(frame);
  return frame.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight) - (element.closest(".whole") ? SLACK : 0);
}

const isTooWide = (element) => widthOf(element) > roomFor(element) + 0.5;

// The row that holds a formula's terms, under those that only wrap it.
function rowOf(element) {
  const parts = [...element.children].filter((each) => each.localName !== "mrow" || each.childElementCount);
  return parts.length === 1 && ["mrow", "mstyle"].includes(parts[0].localName) ? rowOf(parts[0]) : element;
}

// The terms, in groups that each begin with one of `signs`. Brackets stay whole.
function groupsOf(row, signs) {
  const groups = [[]];
  let [depth, followsATerm] = [0, false];
  for (const part of row.children) {
    const sign = ["mo", "mi"].includes(part.localName) && part.textContent;
    if (sign && signs.includes(sign) && !depth && followsATerm) groups.push([]);
    groups.at(-1).push(part);
    if (sign) depth += "([{".includes(sign) - ")]}".includes(sign);
    else if (part.localName.startsWith("msu") && /^[)\]]$/.test(part.firstElementChild.textContent)) depth -= 1;
    if (part.textContent) followsATerm = part.localName !== "mo" || ")]}".includes(sign);
  }
  return groups;
}

function cut(math, signs) {
  const groups = groupsOf(rowOf(math), signs);
  if (groups.length === 1) return [math];
  if (math.getAttribute("display") === "block") {
    math.parentElement.classList.add("centred");
    math.setAttribute("display", "inline");
    math.setAttribute("displaystyle", "true");
  }
  groups.slice(1).forEach(([sign]) => sign.setAttribute("form", "infix"));
  const row = rowOf(math);
  const pieces = groups.slice(0, -1).map((terms) => {
    let piece = row.cloneNode();
    piece.append(...terms);
    for (let outer = row; outer !== math; outer = outer.parentElement) {
      const wrapper = outer.parentElement.cloneNode();
      wrapper.append(piece);
      piece = wrapper;
    }
    return piece;
  });
  (math.closest(".whole") ?? math).before(...pieces.flatMap((piece) => [piece, document.createElement("wbr")]));
  return [...pieces, math];
}

function shrink(element) {
  const size = parseFloat(getComputedStyle(element).fontSize);
  for (let scale = 0.95; scale > SMALLEST - 0.01 && isTooWide(element); scale -= 0.05) element.style.fontSize = `${size * scale}px`;
}

function fitFormula(math, [signs, ...others] = SIGNS) {
  if (!isTooWide(math)) return;
  if (signs) cut(math, signs).forEach((piece) => fitFormula(piece, others));
  else shrink(math);
}

// A unit may then go under its number, and a formula on two lines.
function fitTable(table) {
  if (!isTooWide(table)) return;
  const texts = document.createTreeWalker(table, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) texts.currentNode.data = texts.currentNode.data.replace(/(\p{N})[\u00a0\u202f](?=[\p{L}°])/gu, "$1 ");
  if (isTooWide(table)) table.querySelectorAll("math").forEach((math) => cut(math, SIGNS[0] + SIGNS[1]));
  shrink(table);
}

function fit(place) {
  const all = (selector) => [...place.querySelectorAll(selector)];
  all("table[style], math[style]").forEach((each) => each.removeAttribute("style"));
  all("table").forEach(fitTable);
  all("math:not(table *, button *)").forEach((math) => fitFormula(math));
}

const waiting = new Set();

function fitSoon(place) {
  if (!place) return;
  if (!waiting.size) requestAnimationFrame(fitWaiting);
  waiting.add(place);
}

function fitWaiting() {
  for (const place of waiting) if (place.offsetParent) fit(place);
  waiting.clear();
  changes.takeRecords(); // our own
}

// A pane comes into view, a hint opens, the phone turns, or an answer's reading changes.
const sizes = new ResizeObserver((entries) => entries.forEach((each) => fitSoon(each.target)));
const changes = new MutationObserver((records) => records.forEach((each) => fitSoon(each.target.closest(PLACES))));
document.querySelectorAll(PLACES).forEach((each) => sizes.observe(each));
changes.observe(document.body, { childList: true, subtree: true });

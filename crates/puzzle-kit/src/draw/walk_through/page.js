// A hint has a frame for its reason, one for each of its steps, and one for its answer.
// The last frame of all is the end of the walk.
const byId = (id) => document.getElementById(id);
const end = data.hints.length;

// Where the reader is: at a hint, with some of its steps unfolded, and perhaps its answer.
let at = { hint: 0, steps: 0, isAnswered: false };
let shownFrame = -1;

const stepsOf = (hint) => data.hints[hint]?.steps ?? [];

function frameNow() {
  if (at.hint === end) return data.changes.length - 1;
  return data.hints[at.hint].frame + at.steps + Number(at.isAnswered);
}

// A change shows what was hidden and hides what was shown, so it also undoes itself.
function showFrame(frame) {
  const change = (index) => {
    for (const shape of data.changes[index]) byId(`s${shape}`).toggleAttribute("hidden");
  };
  while (shownFrame < frame) change(++shownFrame);
  while (shownFrame > frame) change(shownFrame--);
}

function showSteps() {
  const items = stepsOf(at.hint).slice(0, at.steps).map(({ text, depth }) => {
    const item = document.createElement("li");
    item.textContent = text;
    item.style.setProperty("--depth", depth);
    return item;
  });
  if (!at.isAnswered) items.at(-1)?.setAttribute("aria-current", "step");
  byId("steps").replaceChildren(...items);
  byId("steps").scrollTop = items.at(-1)?.offsetTop ?? 0;
}

function go(hint, steps = 0, isAnswered = false) {
  at = { hint, steps, isAnswered };
  showFrame(frameNow());
  showSteps();
  const now = data.hints[hint];
  const due = stepsOf(hint).length;
  const progress = due > 0 ? `, step ${steps} of ${due}` : "";
  byId("count").textContent = now ? `Hint ${hint + 1} of ${end} (${now.level})${progress}` : "The end";
  byId("reason").textContent = now ? now.reason : data.ending;
  byId("answer").textContent = isAnswered ? now.conclusion : "";
  byId("slider").value = hint;
  // Buttons that were truly disabled would lose the focus.
  byId("back").ariaDisabled = shownFrame === 0;
  byId("reveal").ariaDisabled = !now || isAnswered;
  byId("next").ariaDisabled = !now;
}

function next() {
  if (at.steps < stepsOf(at.hint).length) go(at.hint, at.steps + 1);
  else if (at.hint < end) go(at.hint + 1);
}

function back() {
  if (at.isAnswered) go(at.hint, at.steps);
  else if (at.steps > 0) go(at.hint, at.steps - 1);
  else if (at.hint > 0) go(at.hint - 1, stepsOf(at.hint - 1).length);
}

function reveal() {
  if (at.hint < end) go(at.hint, stepsOf(at.hint).length, true);
}

const keys = {
  ArrowRight: next,
  ArrowLeft: back,
  a: reveal,
  A: reveal,
  " ": reveal,
  Home: () => go(0),
  End: () => go(end),
};

document.addEventListener("keydown", (event) => {
  const isForButton = event.key === " " && event.target instanceof HTMLButtonElement;
  const isShortcut = event.altKey || event.ctrlKey || event.metaKey;
  if (!Object.hasOwn(keys, event.key) || isForButton || isShortcut) return;
  event.preventDefault();
  keys[event.key]();
});
byId("back").onclick = back;
byId("reveal").onclick = reveal;
byId("next").onclick = next;
byId("slider").max = end;
byId("slider").oninput = (event) => go(event.target.valueAsNumber);
byId("instructions").textContent = data.instructions + (data.note && ` Here: ${data.note}.`);
go(0);

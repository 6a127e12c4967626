// What the reader has chosen, and the route and the command that follow from it.
const byId = (id) => document.getElementById(id);
const junctions = data.railway?.junctions ?? [];
const turns = junctions.flatMap((junction) => junction.turns);
for (const turn of turns) turn.wasLegal = turn.isLegal;

const ends = { start: data.start, finish: data.finish };
let openJunction = null;
let route = null;

const view = document.querySelector("#view svg");
view.querySelector("image").id = "picture";
// A fixed route was drawn with the picture, and can only be dimmed.
const fixed = shape("g", { id: "fixed" }, ...view.querySelectorAll("polyline, polygon"));
// The picture has its whole numbers at the centres of pixels.
const marks = shape("g", { transform: "translate(0.5 0.5)" });
view.append(fixed, marks);

const hasMoved = () => ends.start !== data.start || ends.finish !== data.finish;
const isReversed = (turn) => turn.isLegal !== turn.wasLegal;
const isInDoubt = (turn) => turn.isDoubtful && !isReversed(turn);

function nearest(places, point) {
  const nearer = (a, b) => (distance(b.at, point) < distance(a.at, point) ? b : a);
  return places.length > 0 ? places.reduce(nearer) : null;
}

// The nearest stop that still means what it did before any turn was reversed.
function stopNear(point) {
  return nearest(data.railway.stops.filter(isSound), point);
}

function isSound(stop) {
  return stop.restsOn.every((index) => !junctions[index].turns.some(isReversed));
}

function findRoute() {
  if (!data.railway) return hasMoved() || data.route.length === 0 ? null : data.route;
  if (!ends.start || !ends.finish) return null;
  const legal = turns.filter((turn) => turn.isLegal).map((turn) => turn.ends);
  const way = shortestWay(data.railway.tracks, legal, ends.start.departures, ends.finish.arrivals);
  // A train may only touch a track, as it does a ring at its start.
  const isRun = ([, from, to], index) => index === 0 || from < to;
  return way && way.filter(isRun).flatMap(stretch);
}

function command() {
  const words = [data.command];
  if (ends.start) words.push(`--start ${ends.start.at}`);
  if (data.heading !== null && ends.start === data.start) words.push(`--heading ${data.heading}`);
  if (ends.finish) words.push(`--finish ${ends.finish.at}`);
  for (const turn of turns.filter((turn) => turn.isGiven || isReversed(turn))) {
    words.push(`${turn.isLegal ? "--allow" : "--forbid"} ${turn.between}`);
  }
  return words.join(" ");
}

function verdict() {
  if (route) return `The route is ${Math.round(lengthOfLine(route))} pixels long.`;
  if (!ends.start) return "Click where the route starts.";
  if (!ends.finish) return "Click where the route finishes.";
  if (data.railway) return "No route: a train cannot get from the start to the finish.";
  return hasMoved() ? "Run the command to get the route between these ends." : "No route was found.";
}

function junctionMark(junction) {
  const [cx, cy] = junction.at;
  const circle = (kind, pens) =>
    shape("circle", { class: kind, cx, cy, r: pens * data.pen, "stroke-width": 0.6 * data.pen });
  const mark = shape("g", { class: "junction" }, circle("dot", 1.3));
  if (junction.turns.some(isInDoubt)) mark.append(circle("doubt", 6));
  if (junction.turns.some(isReversed)) mark.append(circle("reversed", 2.6));
  if (junction === openJunction) mark.append(circle("open", 4));
  return mark;
}

function turnButton(turn, index) {
  const button = document.createElement("button");
  const remark = isReversed(turn) ? ", reversed" : turn.isDoubtful ? ", doubtful" : "";
  button.append(turnView(openJunction, turn), (turn.isLegal ? "✓ legal" : "✗ illegal") + remark);
  button.ariaPressed = isReversed(turn);
  // The command could not name this turn, since its tracks share all their ink.
  button.disabled = turn.between === null;
  button.onclick = () => {
    turn.isLegal = !turn.isLegal;
    for (const [end, stop] of Object.entries(ends)) {
      if (stop && !isSound(stop)) ends[end] = stopNear(stop.at);
    }
    show();
    byId("turns").children[index].focus();
  };
  return button;
}

function show() {
  route = findRoute();
  marks.replaceChildren();
  if (route && data.railway) marks.append(casedLine(route, "route", 1.4 * data.pen));
  for (const junction of junctions) marks.append(junctionMark(junction));
  for (const [end, stop] of Object.entries(ends)) {
    if (stop && (data.railway || !route)) marks.append(endMark(end, stop.at));
  }
  if (route) marks.append(train(route));
  view.setCurrentTime(0);
  fixed.classList.toggle("stale", hasMoved());
  byId("verdict").textContent = verdict();
  byId("command").textContent = command();
  byId("junction").hidden = !openJunction;
  byId("turns").replaceChildren(...(openJunction?.turns.map(turnButton) ?? []));
}

view.onclick = (event) => {
  const toPicture = marks.getScreenCTM().inverse();
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(toPicture);
  // A finger needs some pixels of the screen, however small the picture is shown.
  const reach = Math.max(1.6 * data.pen, 9 * toPicture.a);
  const junction = nearest(junctions, [x, y]);
  const hasEnds = ends.start && ends.finish;
  if (hasEnds && junction && distance(junction.at, [x, y]) < reach) {
    openJunction = junction;
  } else {
    const { width, height } = view.viewBox.baseVal;
    const inside = (value, side) => Math.min(Math.max(Math.round(value), 0), side - 1);
    const end = byId("start").checked ? "start" : "finish";
    ends[end] = data.railway ? stopNear([x, y]) : { at: [inside(x, width), inside(y, height)] };
    byId(end === "start" ? "finish" : "start").checked = true;
  }
  show();
};

function runTrain(isRunning) {
  if (isRunning) view.unpauseAnimations();
  else view.pauseAnimations();
  byId("run").textContent = isRunning ? "Stop the train" : "Run the train";
}

let zoom = 1;
function zoomBy(factor) {
  const frame = byId("view");
  const ratio = Math.min(Math.max(zoom * factor, 1), 16) / zoom;
  // Keep the middle of the view where it is.
  const left = ratio * (frame.scrollLeft + frame.clientWidth / 2);
  const top = ratio * (frame.scrollTop + frame.clientHeight / 2);
  zoom *= ratio;
  frame.style.setProperty("--zoom", zoom);
  frame.scrollTo(left - frame.clientWidth / 2, top - frame.clientHeight / 2);
}

byId("closer").onclick = () => zoomBy(2);
byId("further").onclick = () => zoomBy(0.5);
byId("run").onclick = () => runTrain(view.animationsPaused());
byId("doubt").onclick = () => {
  const doubtful = junctions.filter((junction) => junction.turns.some((turn) => turn.isDoubtful));
  openJunction = doubtful[(doubtful.indexOf(openJunction) + 1) % doubtful.length];
  show();
};
byId("copy").onclick = () => {
  getSelection().selectAllChildren(byId("command"));
  // Where the clipboard is closed to the page, the selection is there to copy.
  navigator.clipboard?.writeText(command()).catch(() => {});
};
byId("doubt").hidden = !turns.some((turn) => turn.isDoubtful);
byId("help").hidden = !data.railway;
byId(ends.start && !ends.finish ? "finish" : "start").checked = true;
byId("view").style.setProperty("--shape", view.viewBox.baseVal.width / view.viewBox.baseVal.height);
runTrain(!matchMedia("(prefers-reduced-motion: reduce)").matches);
show();

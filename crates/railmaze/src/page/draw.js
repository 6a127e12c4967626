// Drawing over the picture. A point is [x, y], in its pixels.
const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const lengthOfLine = (points) =>
  points.slice(1).reduce((sum, point, index) => sum + distance(points[index], point), 0);

function shape(name, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.append(...children);
  return element;
}

// The points of a track between two distances from the end `entry`.
function stretch([entry, from, to]) {
  const { points } = data.railway.tracks[entry >> 1];
  const line = entry % 2 === 0 ? points : points.toReversed();
  const result = [];
  let passed = 0;
  for (let index = 1; index < line.length; index++) {
    const [a, b] = [line[index - 1], line[index]];
    const step = distance(a, b);
    const at = (offset) => {
      const share = Math.min(Math.max((offset - passed) / step || 0, 0), 1);
      return [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
    };
    if (passed <= to && (from <= passed + step || index === line.length - 1)) {
      if (result.length === 0) result.push(at(from));
      result.push(at(to));
    }
    passed += step;
  }
  return result;
}

// A line with a white edge, which shows on any ground.
function casedLine(points, kind, width = data.pen) {
  const line = (name, pen) =>
    shape("polyline", { class: name, points: points.join(" "), "stroke-width": pen });
  return shape("g", {}, line("casing", 1.6 * width), line(kind, width));
}

// The start is a disc and the finish a square, and each has its letter.
function endMark(end, [x, y]) {
  const corners = end === "start" ? 4 : 0.6;
  const body = shape("rect", { x: -4, y: -4, width: 8, height: 8, rx: corners });
  const letter = shape("text", { y: 2.1 }, end === "start" ? "S" : "F");
  const transform = `translate(${x} ${y}) scale(${data.pen})`;
  return shape("g", { class: `end ${end}`, transform }, body, letter);
}

function train(points) {
  const pensPerSecond = 35;
  const seconds = Math.max(lengthOfLine(points) / (pensPerSecond * data.pen), 1);
  const path = `M${points.join(" ")}`;
  const motion = shape("animateMotion", { path, dur: seconds, rotate: "auto", repeatCount: "indefinite" });
  const engine = shape("path", {
    d: "M-5-2.2H2.5L5.5 0 2.5 2.2H-5zM-3.6-1h2.4v2h-2.4z",
    transform: `scale(${data.pen})`,
  });
  return shape("g", { class: "train" }, engine, motion);
}

// A close view of a junction with one turn drawn on it: solid if it is legal, else dashed.
function turnView(junction, turn) {
  // Tracks have only just parted where a turn is named, so it is drawn further.
  const arm = (end, reach) => stretch([end, 0, 2 * reach]);
  const lineOf = ({ ends, reaches }) => [
    ...arm(ends[0], reaches[0]).reverse(),
    ...arm(ends[1], reaches[1]),
  ];
  const reaches = junction.turns.flatMap(lineOf).map((point) => distance(point, junction.at));
  const radius = 1.25 * Math.max(...reaches, 6 * data.pen);
  const viewBox = [junction.at[0] - radius, junction.at[1] - radius, 2 * radius, 2 * radius];
  const line = casedLine(lineOf(turn), turn.isLegal ? "legal" : "illegal", radius / 12);
  if (!turn.isLegal) line.lastChild.setAttribute("stroke-dasharray", `0 ${radius / 8}`);
  const picture = shape("use", { href: "#picture", x: -0.5, y: -0.5, opacity: 0.55 });
  const frame = { viewBox: viewBox.join(" "), fill: "none", "stroke-linecap": "round" };
  return shape("svg", frame, picture, line);
}


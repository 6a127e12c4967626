// The shortest way for a train: the one thing that the page works out for itself.
//
// Track n has the ends 2n and 2n + 1. A train is [entry, distance]: the end by which it entered
// its track, and how far it has come from there. The way is a list of [entry, from, to], or null.
function shortestWay(tracks, legalTurns, departures, arrivals) {
  const lengthOf = (entry) => tracks[entry >> 1].length;
  const onward = Array.from({ length: 2 * tracks.length }, () => []);
  for (const [one, other] of legalTurns) {
    // A train leaves its track by the end opposite to its entry.
    onward[one ^ 1].push(other);
    onward[other ^ 1].push(one);
  }

  // A leg is a train setting out along a track. The list grows while it is gone through, and a
  // track is entered again whenever a cheaper way to it turns up.
  const legs = departures.map(([entry, from]) => ({ entry, from, cost: 0, before: null }));
  const cheapest = onward.map(() => Infinity);
  let best = { cost: Infinity, leg: null, to: 0 };
  for (const leg of legs) {
    if (leg.before && leg.cost > cheapest[leg.entry]) continue;
    for (const [entry, to] of arrivals) {
      const isAhead = entry === leg.entry && to > leg.from - 1e-6;
      if (isAhead && leg.cost + to - leg.from < best.cost) {
        best = { cost: leg.cost + to - leg.from, leg, to };
      }
    }
    const cost = leg.cost + lengthOf(leg.entry) - leg.from;
    for (const entry of onward[leg.entry]) {
      if (cost < cheapest[entry]) {
        cheapest[entry] = cost;
        legs.push({ entry, from: 0, cost, before: leg });
      }
    }
  }

  if (!best.leg) return null;
  const way = [[best.leg.entry, best.leg.from, best.to]];
  for (let leg = best.leg.before; leg; leg = leg.before) {
    way.unshift([leg.entry, leg.from, lengthOf(leg.entry)]);
  }
  return way;
}


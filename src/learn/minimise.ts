type Vector = Float64Array;

/** Gives the value at a point, and adds the gradient there to `gradient`. */
type Objective = (point: Vector, gradient: Vector) => number;

interface Position {
  point: Vector;
  value: number;
  gradient: Vector;
}

/** How far one step moved, and how the gradient changed over it. */
interface Curvature {
  step: Vector;
  change: Vector;
}

const REMEMBERED_STEPS = 12;
const MOST_STEPS = 300;
const MOST_HALVINGS = 40;
const LEAST_GAIN = 1e-7;

function inner(a: Vector, b: Vector): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i]! * b[i]!;
  return total;
}

function plus(a: Vector, factor: number, b: Vector): Vector {
  return a.map((value, i) => value + factor * b[i]!);
}

/** The two-loop recursion: Nocedal and Wright, Numerical Optimization, algorithm 7.4. */
function newtonStep(gradient: Vector, history: readonly Curvature[]): Vector {
  const shares: number[] = [];
  let direction = gradient;
  for (const { step, change } of history.toReversed()) {
    shares.push(inner(step, direction) / inner(step, change));
    direction = plus(direction, -shares.at(-1)!, change);
  }
  const last = history.at(-1);
  const length = last ? inner(last.step, last.change) / inner(last.change, last.change) : 1 / norm(gradient);
  direction = direction.map((value) => value * length);
  for (const { step, change } of history) {
    direction = plus(direction, shares.pop()! - inner(change, direction) / inner(step, change), step);
  }
  return direction;
}

function norm(vector: Vector): number {
  return Math.sqrt(inner(vector, vector)) || 1;
}

/** The lowest point of a smooth convex function, by projected L-BFGS. Each coordinate keeps its sign, if it has one. */
export function minimise(objective: Objective, start: Vector, signs: readonly (number | undefined)[]): Vector {
  const visit = (wanted: Vector): Position => {
    const point = wanted.map((value, i) => (value * (signs[i] ?? 0) < 0 ? 0 : value));
    const gradient = new Float64Array(point.length);
    return { point, value: objective(point, gradient), gradient };
  };
  let here = visit(start);
  let history: Curvature[] = [];
  for (let count = 0; count < MOST_STEPS; count++) {
    const { point, gradient } = here;
    const isHeld = (i: number): boolean => signs[i] === 0 || (point[i] === 0 && gradient[i]! * (signs[i] ?? 0) > 0);
    const free = (vector: Vector): Vector => vector.map((value, i) => (isHeld(i) ? 0 : value));
    const next = descend(here, free(newtonStep(free(gradient), history)), visit);
    if (here.value - next.value <= LEAST_GAIN * here.value) {
      // Remembered curvature can mislead at a bound, so only a plain gradient step may end the search.
      if (history.length === 0) return next.point;
      history = [];
    } else {
      const curvature = { step: plus(next.point, -1, point), change: free(plus(next.gradient, -1, gradient)) };
      if (inner(curvature.step, curvature.change) > 0) history = [...history, curvature].slice(-REMEMBERED_STEPS);
    }
    here = next;
  }
  return here.point;
}

function descend(from: Position, uphill: Vector, visit: (point: Vector) => Position): Position {
  for (let halvings = 0; halvings < MOST_HALVINGS; halvings++) {
    const next = visit(plus(from.point, -(2 ** -halvings), uphill));
    const promised = inner(from.gradient, plus(next.point, -1, from.point));
    if (next.value <= from.value + Math.min(0, promised / 10_000)) return next;
  }
  return from;
}

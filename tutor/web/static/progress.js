// A student's progress, kept in the browser for each problem.

const PREFIX = "bode-tutor/1/";

export const fresh = () => ({ done: [], hints: 0, slipped: false, phaseStart: null, drawings: {} });

const keyOf = ({ function: text, set, unit, phase_start, margins, system, ask }) =>
  PREFIX + JSON.stringify([text, set, unit, phase_start, margins]) + (system ?? "") + (ask ?? "");

// Storage may be off, full or damaged. The lesson then goes on, and only a reload forgets it.
export function load(problem) {
  try {
    const saved = { ...fresh(), ...JSON.parse(localStorage.getItem(keyOf(problem))) };
    return Array.isArray(saved.done) && saved.drawings ? saved : fresh();
  } catch {
    return fresh();
  }
}

export function save(problem, progress) {
  try {
    localStorage.setItem(keyOf(problem), JSON.stringify(progress));
  } catch {
    // See above.
  }
}

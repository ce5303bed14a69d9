title: Pinned exam
course: Control
seed: 11
problems:
  - generate: {level: 5}
    marks: {frequencies: 1, approximations: 2, slopes: 1, gains: 2, phase_shifts: 1, phases: 2, ramps: 1, plot: 3}
  - generate:
      pattern: K(s+a)/(s(s+b)^2)
      values: {K: [10, 20, 50], a: [0.5, 2], b: [10, 40]}
    steps: [frequencies, gains]
    unit: Hz
    points: 4
  - generate: {level: 1, terms: 2, integrators: 1}
    kind: margins
    ramp: decade
  - generate: {level: 3}
    kind: inverse
    points: 5

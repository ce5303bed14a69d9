edition: 2
title: Midterm examination
institution: Example University
course: Automatic Control
date: 15 March 2027
time_allowed: 90 minutes
instructions: Write each answer in its box, and draw the plots on the paper provided. A calculator is allowed.
seed: 7
problems:
  - generate: {level: 4}
    points: 10
  - generate:
      pattern: K(s+a)/(s(s+b)^2)
      values:
        K: [10, 20, 40, 50, 80, 100, 200, 400, 500]
        a: [0.2, 0.5, 1, 2, 4]
        b: [10, 20, 40, 50, 100]
    steps: [frequencies, approximations, gains]
    points: 6
  - generate: {level: 1, terms: 3}
    kind: margins
    points: 10
  - generate: {level: 3}
    kind: inverse
    points: 4

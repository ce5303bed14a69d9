title: Pinned homework
problems:
  - function: 10(s-1)/(s(s+1)(s^2+8s+25))
    method: all
    accuracy: true
    points: 10
  - function: K exp(-0.1s)/(s(s^2+6s+4))
    statement: With $K = 5$, estimate both margins.
    set: {K: 5}
    margins: true
    unit: Hz
    phase_start: 270
  - function: 4(s+2)/(s-20)^2
    kind: inverse

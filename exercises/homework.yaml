edition: 2
title: Homework 3
course: Automatic Control
conventions:
  ramp: tangent
problems:
  - function: 10(s-1)/(s(s+1)(s^2+8s+25))
    points: 10
  - title: A position loop
    statement: With $K = 20$, sketch the Bode plots of the loop and estimate both margins.
    function: K/(s(1+0.5s)(1+0.02s))
    set: {K: 20}
    margins: true
    points: 15

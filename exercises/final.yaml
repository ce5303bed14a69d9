edition: 2
title: Final examination
institution: Example University
course: Automatic Control
date: 14 June 2027
time_allowed: 2 hours
logo: logo.png
instructions: Write each answer in its box, and draw the plots on the paper provided. A calculator is allowed.
seed: 7
problems:
  - title: A lag network
    kind: derive
    statement: >-
      This circuit has $R_1 = {{R1}}$, $R_2 = {{R2}}$ and $C = {{C}}$. Its output is not loaded.
    figure: {file: lag-network.pdf, width: 6 cm}
    generate:
      pattern: (1+R2*C*s)/(1+(R1+R2)*C*s)
      values:
        R1: [4 kΩ, 7 kΩ, 9 kΩ, 15 kΩ, 19 kΩ, 24 kΩ, 39 kΩ, 49 kΩ, 79 kΩ, 99 kΩ]
        R2: [1 kΩ]
        C: [0.1 μF, 0.2 μF, 0.25 μF, 0.4 μF, 0.5 μF, 0.8 μF, 1 μF, 1.25 μF, 2 μF, 2.5 μF,
            4 μF, 5 μF, 8 μF, 10 μF, 12.5 μF, 20 μF, 25 μF, 40 μF, 50 μF, 100 μF]
    parts:
      - statement: Derive $G(s) = Y(s)/U(s)$.
        steps: [function]
        answer: >-
          The circuit divides the voltage between $R_1$ and $Z = R_2 + \frac{1}{Cs}$, so
          $G(s) = \frac{Z}{R_1 + Z} = \frac{1 + R_2 C s}{1 + (R_1 + R_2) C s}$.
        points: 2
      - statement: Draw its asymptotic Bode plots.
        marks: {frequencies: 2, gains: 1, plot: 3}
      - statement: Explain from the circuit alone why the gain at high frequency is less than 1, and give that gain.
        answer: >-
          At high frequency the capacitor is a short circuit. What is left is a divider with the gain
          $R_2/(R_1 + R_2) = {{R2/(R1+R2)}}$.
        space: 3 cm
        points: 2
  - title: A position loop
    statement: A unity feedback loop has the loop function
    generate: {level: 3}
    parts:
      - statement: Draw the asymptotic Bode plots.
        steps: [frequencies, slopes, gains, phases, plot]
        points: 9
      - statement: Estimate the margins from your plots.
        steps: [margins]
        points: 4
      - ask: errors
        points: 2
  - generate: {level: 4}
    kind: inverse
    points: 7
  - title: Delay
    statement: >-
      A stable loop has a phase margin of ${{PM}}^\circ$ at a gain crossover of {{w}} rad/s. Explain how a delay
      changes its Bode plots, and find the longest delay with which it stays stable.
    values: {PM: [30, 35, 40, 45, 50, 55, 60], w: [2, 4, 5, 8, 10, 20]}
    answer: >-
      A delay $T$ leaves the magnitude, and so the crossover, as they are, and takes $\omega T$ radians from the
      phase. The margin is used up at $T \approx {{PM*pi/180/w}}$ s.
    space: 10 cm
    points: 3

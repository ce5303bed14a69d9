function: 60(s^2+0.8s+4)/(s(s-30)(s/200+1)^2)
frequencies: [4, 30, 200]
approximations: [8/s, -2s, 60, 6o]
slopes: [-20, 20, "?", -40, -60]
gains: [2, 35.6, 17.8 dB]
phase_shifts: [180, -90, -180]
phases: [90, 270, 180, 0]
ramps: [[0.416, 9.62], [3, 300], [41.6, 962]]
margins: {gain_crossover: 1549, phase_margin: -165, phase_crossover: none, gain_margin: 3 dB}

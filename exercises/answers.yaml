# Sample answers with two slips: a time constant taken for a frequency, and an unstable pole taken as stable.
function: 60(s^2+0.8s+4)/(s(s-30)(s/200+1)^2)
frequencies: [2, 30, 0.005]
approximations: [-8/s, -2s, 60, 2.4e6/s^2]
slopes: [-20, 20, 0, -40]
gains: [4, 35.6 dB, 60]
phases: [-3pi/2, -90°, -180, -360]

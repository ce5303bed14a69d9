# Fill in any steps, then run: bode-tutor check FILE
# A step left empty is not marked. Lists go in square brackets, with ? for an entry that you skip.
function: << function >>
ramp: << conventions.ramp >>
unit: << conventions.unit >>
<% if conventions.phase_start is not none %>
phase_start: << conventions.phase_start >>
<% endif %>

# The critical frequencies in << conventions.unit >>, as in [0.7, sqrt(11), 130]
frequencies:

# One G_k(s) for each band, from low frequency to high, as in [7/s, 7/(3s^2)]
approximations:

# One slope for each band, in dB/decade or in units of 20
slopes:

# One critical gain M_k for each frequency, as a ratio or with dB, as in [7/3, 17 dB]
gains:

# One phase shift for each term, in the order typed, numerator first
phase_shifts:

# One stepwise phase for each band, in degrees or multiples of pi
phases:

# The two ends of each term's phase ramp, as in [[0.7, 1.3], [11, 17]]
ramps:

# From the asymptotes or the true response; write none where there is none
margins:
  gain_crossover:
  phase_margin:
  phase_crossover:
  gain_margin:

title: A course in asymptotic Bode plots
problems:
  - name: one-pole
    title: One real pole
    function: 20/(s+2)
  - name: time-constant
    title: A time constant
    statement: A temperature sensor has a gain of 4 and a time constant of $T = 5$ s. Draw its asymptotic Bode plots.
    function: K/(1+Ts)
    set: {K: 4, T: 5}
    accuracy: true
  - name: integrators
    title: Nothing but the origin
    function: 100/s^2
  - name: two-poles
    title: Two real poles
    function: 500/((s+1)(s+50))
  - name: motor
    title: An integrator and a pole
    statement: The angle of a small motor follows its voltage through this function. Draw its asymptotic Bode plots.
    function: 40/(s(s+8))
  - name: high-pass
    title: A zero at the origin
    function: 5s/(s+20)
  - name: lead
    title: A lead network
    function: (1+0.5s)/(1+0.02s)
  - name: lag
    title: A lag network
    function: 10(1+s/0.4)/(1+s/0.04)
    method: slopes
  - name: band-pass
    title: An amplifier, in hertz
    statement: An audio amplifier passes the band from 20 Hz to 20 kHz. Draw its asymptotic Bode plots against frequency in Hz.
    function: 100s/((s+40pi)(1+s/(40000pi)))
    unit: Hz
  - name: double-pole
    title: A repeated pole
    function: 800(s+1)/(s(s+20)^2)
    method: components
  - name: negative-gain
    title: A negative gain
    function: -50(s+4)/((s+0.5)(s+40))
  - name: resonance
    title: A lightly damped pair
    statement: Draw the asymptotic Bode plots, and find how far the resonance rises above them.
    function: 200/(s^2+2s+100)
    accuracy: true
  - name: notch
    title: A notch filter
    function: (s^2+0.5s+25)/(s^2+7s+25)
    accuracy: true
  - name: pair-and-zero
    title: A pair, a zero and an integrator
    function: 1600(s+2)/(s(s^2+16s+400))
    ramp: damped-decade
  - name: hidden-real-roots
    title: A quadratic that is no pair
    function: 300/(s^2+32s+60)
  - name: unstable-pole
    title: An unstable pole
    function: 30(s+10)/((s-3)(s+100))
  - name: unstable-zero
    title: An unstable zero
    function: 2(1-s/5)/(s(1+s/50))
    ramp: decade
  - name: all-pass
    title: An all-pass filter
    function: (4-s)/(4+s)
  - name: unstable-pair
    title: An unstable pair
    function: 90(s+0.3)/((s+30)(s^2-1.2s+9))
  - name: shared-corner
    title: Three terms at one frequency
    function: 50(s-5)^2/(s(s+5)(s^2+3s+25))
  - name: pid
    title: A PID controller with a filter
    function: 4+2/s+s/(1+0.01s)
  - name: cancellation
    title: A controller that cancels a pole
    function: 6(s+3)/(s(s+3)(s+12))
  - name: surds
    title: Roots with square roots
    function: 10/(s(s^2+6s+4))
  - name: conjugates
    title: Complex factors
    function: 26(s+0.5)/((s+2+3j)(s+2-3j))
  - name: undamped
    title: An undamped pair
    function: 18(s+0.5)/((s^2+9)(s+20))
  - name: improper
    title: More zeros than poles
    function: s(s+2)^2/(s+60)
  - name: margins
    title: Gain and phase margins
    function: 400/(s(s+2)(s+40))
    margins: true
  - name: conditional
    title: Two phase crossovers
    function: 200000(s+1)^2/(s^3(s+50)(s+200))
    margins: true
  - name: delay
    title: A transport delay
    function: 2exp(-0.2s)/(s(s+4))
    margins: true
  - name: cubic
    title: Roots without a short form
    function: 12/(s^3+4s^2+2s+3)
  - name: butterworth
    title: A fourth-order denominator
    function: 16/(s^4+16)
  - name: everything
    title: Everything at once
    function: -4000(s-0.5)(s^2+s+4)/(s^2(s+2)(s/20+1)^2(s^2-60s+10000))
  - name: one-frequency
    title: The value at one frequency
    function: 20(s+1)/(s(s+10))
    ask: [{value: {at: 3}}]
  - name: sinusoids
    title: The output for two sinusoids
    function: 8/((s+1)(s+4))
    ask: [{response: {input: 1+3cos(2t)-sin(10t)}}]
  - name: amplifier
    title: The bandwidth of an amplifier
    function: 50s/((s+20)(1+s/5000))
    ask: [bandwidth]
  - name: tracking
    title: Steady-state errors
    function: 60(s+2)/(s(s+3)(s+8))
    ask: [errors]
  - name: limit-gain
    title: The limit of the gain
    function: 1/(s(s+3)(s+5))
    ask: [stability, nyquist]
  - name: unstable-plant
    title: An unstable plant that feedback holds
    function: 2(s+3)/(s(s-1))
    ask: [stability, nyquist]
  - name: set-gain
    title: The gain for a margin
    function: 10/(s(s+1)(s+5))
    ask: [{gain: {phase_margin: 45}}, {gain: {gain_margin: 20 dB}}]
  - name: lead-design
    title: Designing a lead network
    function: 4/(s(s+2))
    ask: [{design: {form: lead, phase_margin: 50, at: 9, error: 0.05}}]
  - name: lag-design
    title: Designing a lag network
    function: 1/(s(s+1)(0.5s+1))
    ask: [{design: {form: lag, phase_margin: 40, gain_margin: 10 dB, error: 0.2}}]
  - name: pi-design
    title: Designing a PI controller
    function: 10/(1.25s+1)
    ask: [{design: {form: pi, phase_margin: 60, at: 10}}]
  - name: from-plot
    title: The function behind a plot
    plot: {corners: [2, 10, 50], slopes: [-20, -40, -20, -40], level: 20 dB, at: 1}

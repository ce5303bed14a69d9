title: The case studies of Tebaldi and Zanasi
problems:
  - name: paper-1
    title: First case study
    function: 60(s^2+0.8s+4)/(s(s-30)(s/200+1)^2)
  - name: paper-2
    title: Second case study
    function: (s+0.1)(s+80)/((s+2)(s^2-2s+64))
    phase_start: -360
  - name: paper-3
    title: Comparison with the standard methods
    function: 10(s-1)/(s(s+1)(s^2+8s+25))
    method: all

# The board's PL061 has 8 lines; qemu keeps line 3 for its power button.
edgerisk: 1
name: Emulated board
hold: 0s

matrix:
  C1: {yellow: 1.0e-4, red: 1.0e-2}
  C2: {yellow: 1.0e-5, red: 1.0e-3}
  C3: {yellow: 1.0e-6, red: 1.0e-4}
  C4: {yellow: 1.0e-7, red: 1.0e-5}

devices:
  pins: {gpio: auto, poll: 100ms, stale: 30s}

signals:
  bypass: {device: pins, line: 0, pull: down}

# One output of each polarity, so that a line that merely floats cannot pass for the alarm state.
outputs:
  horn: {device: pins, line: 4}
  beacon: {device: pins, line: 5, alarm: energised}
  heartbeat: {device: pins, line: 6}
  fault: {device: pins, line: 7}

barriers:
  trip:
    lc: 4
    rules:
      - {when: bypass, lc: 0, reason: Interlock bypassed}
  procedure: {lc: 1}
  bund: {lc: 1}

bowties:
  overfill:
    causes: {name: Overfilling, frequency: 1.0e-1, barriers: [trip, procedure]}
    consequences:
      barrier: bund
      fails: {scenario: pool-fire, class: C3}

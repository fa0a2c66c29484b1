# The site that the commands with --data ran against. Never edit this file.
edgerisk: 1
name: Release 0.1, live
matrix:
  C1: {yellow: 1.0e-4, red: 1.0e-2}
  C2: {yellow: 1.0e-5, red: 1.0e-3}
  C3: {yellow: 1.0e-6, red: 1.0e-4}
  C4: {yellow: 1.0e-7, red: 1.0e-5}
devices:
  plc: {modbus-tcp: "127.0.0.1:5020", stale: 1m}
signals:
  PT-320: {device: plc, holding-register: 0, type: float32, unit: bar}
  GD-1: {device: plc, holding-register: 10, scale: 0.001, loop: {from: 0, to: 100}}
detectors:
  bund: {signals: [GD-1], level: 20, vote: 1}
barriers:
  foam: {lc: 2, rules: [{when: PT-320 < 4, lc: 0, reason: No foam pressure}]}
  trip: {lc: 2, proof-test: {every: 90d}}
conditions:
  ignition: {probability: 0.5}
bowties:
  breach:
    causes: {frequency: 1.0e-3, barriers: [trip]}
    consequences:
      chance: ignition
      then: {scenario: fire, class: C2}
      else: {barrier: foam, fails: {scenario: explosion, class: C4}}
domino:
  items: {A: {scenarios: [breach/fire]}, B: {frequency: 1.0e-6}}
  links: [{from: A, to: B, probability: 0.5, barriers: [foam]}]

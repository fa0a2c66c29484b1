# Every section of format 1, as release 0.1 read it. Never edit this file.
edgerisk: 1
name: Release 0.1
matrix:
  C1: {yellow: 1.0e-4, red: 1.0e-2}
  C2: {yellow: 1.0e-5, red: 1.0e-3}
  C3: {yellow: 1.0e-6, red: 1.0e-4}
  C4: {yellow: 1.0e-7, red: 1.0e-5}
hold: 2s
management-index: 0.9
journal: {keep: 2y, max-size: 200MB}
page: {listen: "127.0.0.1:8750", hosts: [tank.example], open: false, tls: {certificate: page.crt, key: page.key}}
modbus-server: {listen: "127.0.0.1:1502", pin: {lc/foam: 100, zone/breach/fire: 101}}
mqtt: {broker: "localhost:8883", topic: plant/tank, username: tank, password-file: secret, tls: {ca: ca.crt}}
alarms: {red: {priority: critical, latch: true}, longest-shelf: 8h, acknowledge-button: button}
method: {classes: {environmental-damage: C2}}

devices:
  plc: {name: PLC, modbus-tcp: "127.0.0.1:5020", unit-id: 1, poll: 100ms, timeout: 500ms, stale: 2s, block-size: 50, block-gap: 2}
  gateway: {modbus-rtu-over-tcp: "127.0.0.1:5021", unit-id: 2, pause: 5ms}
  head: {modbus-rtu: /dev/ttyUSB0, baud: 19200, parity: even, stop-bits: 1, unit-id: 3}
  pins: {gpio: auto, libgpiod: 1}
  ads: {ads1115: /dev/i2c-1, address: 0x48}
  mcp: {mcp3008: /dev/spidev0.0, reference-volts: 3.3}

signals:
  bypass: {device: plc, coil: 0}
  running: {device: plc, discrete-input: 1, invert: true}
  PT-320: {name: Foam pressure, device: plc, reference: 40101, type: float32, order: CDAB, unit: bar, frozen: 1h}
  inhibited: {device: head, input-register: 0, bit: 3}
  counter: {device: gateway, holding-register: 0x10, type: int32, scale: 2, offset: 1}
  GD-1: {device: head, input-register: 2, scale: 0.001, loop: {from: 0, to: 100}, valid-when: not inhibited, heartbeat: {signal: counter, within: 10s}}
  GD-2: {device: ads, channel: 0, shunt: 120, loop: {from: 0, to: 100, bands: [{from: 21, to: 22.5, means: over-range}]}}
  GD-3: {device: mcp, channel: 7, shunt: 120, loop: {from: 0, to: 100}}
  button: {device: pins, line: 17, pull: up, debounce: 50ms}

outputs:
  horn: {device: pins, line: 23}
  lamp: {device: plc, coil: 10, follows: beacon, alarm: energised}

detectors:
  bund: {name: Bund, signals: [GD-1, GD-2, GD-3], low: 10, level: 20, high: 60, vote: 2, degrade: reduce-vote, release: breach}

barriers:
  power: {pfd: 0.003, management-index: 1}
  design: {pfd: 0}
  trip: {lc: 1.5, needs: [power], response-time: 5s, required-time: 1m, rules: [{when: bypass and running, lc: 0, reason: Bypassed, for: 2s}]}
  foam:
    lc: 2
    needs: [power]
    effectiveness: 0.95
    required-effectiveness: 0.9
    proof-test: {every: 180d, last: 2026-03-04, overdue-lc: 1}
    rules: [{when: PT-320 < 4 or healthy(bund) < 2 or not good(PT-320), lc: 0, deadband: 0.2}]
  water: {open-psa: {files: [pumps.xml], gate: no-water, mission-time: 180d, events: {diesel: [{when: not running, probability: 1}]}}}

conditions:
  ignition: {name: Ignition, probability: 0.1, rules: [{when: abs(counter - 5) > 1, probability: 1}]}

bowties:
  breach:
    name: Breach
    data: {Substance: Ethylene oxide}
    causes:
      any:
        - {name: Overfilling, frequency: 1.0e-2, barriers: [trip], rules: [{when: running, times: 2}]}
        - {frequency: F3, barriers: [design]}
        - all: [{frequency: 1.0e-3}, {at-least: 2, of: [{probability: 0.1}, {condition: ignition}, {failed: power}]}]
    consequences:
      chance: ignition
      then: {all: [{scenario: fire, class: C2}, {barrier: water, fails: {scenario: rupture, class: C3}}]}
      else: {barrier: foam, works: {scenario: small-cloud, class: C1}, fails: {chance: 0.4, then: {scenario: explosion, class: C4}}}
  leak:
    causes: {frequency: {parts: {TYP01: 2, TYP04: 1}, holes: [100mm, 250mm]}}
    consequences:
      generic: CE7
      state: two-phase
      form: pool-or-jet
      hazards: [R12, R23]
      chances: {rain-out: 0.5, pool-ignition: ignition, jet-ignition: 0.7, delayed-ignition: 0.7, explosion: 0.4}
      limit: {foam: pool-cloud}

domino:
  items:
    A: {scenarios: [breach/fire], position: {x: 0, y: 0}, diameter-m: 2, height-m: 20}
    B: {frequency: 2.0e-5, feeds: leak, position: {x: 15, y: 0}, diameter-m: 4}
    C: {frequency: 1.0e-7}
  links:
    - {from: A, to: B, fire: pool, radiation-kw-m2: 60, duration: 15m, barriers: [water]}
    - {from: B, to: C, probability: 0.4, after: {quake: 0.8}}
  earthquakes:
    quake: {frequency: 1.0e-4, damage: {A: 0.05, B: 0.1}}
  floods:
    river: {frequency: 2.0e-4, damage: {C: 0.3}}

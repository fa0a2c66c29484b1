# Where docs/tutorial.md ends up: one bow-tie of the draft, with its placeholders replaced and two live barriers.
# The figures are illustrative. Not for a real plant.
edgerisk: 1
name: Tutorial

matrix:
  C1: {yellow: 1.0e-4, red: 1.0e-2}
  C2: {yellow: 1.0e-5, red: 1.0e-3}
  C3: {yellow: 1.0e-6, red: 1.0e-4}
  C4: {yellow: 1.0e-7, red: 1.0e-5}

devices:
  plc: {modbus-tcp: "127.0.0.1:5020", unit-id: 1}

signals:
  trip-bypassed: {device: plc, coil: 0}
  PT-320: {name: Foam header pressure, device: plc, holding-register: 0, type: uint16, scale: 0.1, unit: bar}

barriers:
  procedure: {name: Filling procedure, lc: 2}
  trip:
    name: High level trip
    lc: 1
    rules:
      - {when: trip-bypassed, lc: 0, reason: Trip bypassed}
  foam:
    name: Foam on the pool
    lc: 2
    rules:
      - {when: PT-320 < 4, lc: 0, reason: No foam pressure}

bowties:
  T-310-CE7:
    name: T-310 shell breach in the liquid phase
    data: {Equipment: T-310, Type: EQ4 pressure storage, Substance: Ethylene oxide, State: two-phase, Hazards: R12 R23, Mass: 54660 kg}
    causes:
      any:
        - {name: Overfilling, frequency: F2, barriers: [procedure, trip]}
        - {name: Shell failure, frequency: leak/TYP05}
        - {name: Sabotage, frequency: sabotage/attack}
    consequences:
      generic: CE7
      state: two-phase
      form: pool-or-jet
      hazards: [R12, R23]
      chances: {rain-out: 0.5, pool-ignition: 0.5, jet-ignition: 0.7, delayed-ignition: 0.7, explosion: 0.67}
      limit: {foam: pool-cloud}

# Example Prometheus rules for a fleet of controllers. They repeat what the controllers alarm locally; they do not replace it.
groups:
  - name: edgerisk
    rules:
      # First, because every other rule falls silent with its controller. A stalled scan fails the scrape too.
      - alert: ControllerSilent
        expr: up{job="edgerisk"} == 0
        for: 30s
        labels: {severity: critical}
        annotations: {summary: "{{ $labels.instance }} does not answer; its plant's state is not known"}

      - alert: ScenarioRed
        expr: edgerisk_scenario_zone == 3
        labels: {severity: critical}
        annotations: {summary: "{{ $labels.scenario }} is red at {{ $labels.instance }}"}

      - alert: Gas
        expr: edgerisk_alarms_active{kind=~"gas-.*"} > 0
        labels: {severity: critical}
        annotations: {summary: "{{ $labels.kind }} at {{ $labels.instance }}"}

      - alert: AlarmUnanswered
        expr: edgerisk_alarms_unacknowledged > 0
        for: 10m
        labels: {severity: warning}
        annotations: {summary: "Nobody has acknowledged the alarm at {{ $labels.instance }}"}

      - alert: ControllerFault
        expr: edgerisk_alarms_active{kind=~"device-lost|detectors-out|service-fault|override-overdue"} > 0
        for: 1m
        labels: {severity: warning}
        annotations: {summary: "{{ $labels.kind }} at {{ $labels.instance }}"}

      - alert: BarrierLongImpaired
        expr: edgerisk_barrier_state > 1
        for: 24h
        labels: {severity: warning}
        annotations: {summary: "{{ $labels.barrier }} at {{ $labels.instance }} has been impaired for a day"}

      - alert: LogEntriesLost
        expr: increase(edgerisk_journal_dropped_total[1h]) > 0
        labels: {severity: warning}
        annotations: {summary: "{{ $labels.instance }} has dropped log entries; check its disk"}

rule_files: [../../../deploy/fleet/alerts.yml]

tests:
  - interval: 1m
    input_series:
      - {series: 'edgerisk_scenario_zone{instance="tank",scenario="t/fire"}', values: 2 3}
      - {series: 'up{job="edgerisk",instance="bay"}', values: 0x5}
    promql_expr_test:
      - expr: count(ALERTS{alertname="ScenarioRed"})
        eval_time: 0m
        exp_samples: []
      - expr: count by (alertname, instance) (ALERTS{alertstate="firing"})
        eval_time: 2m
        exp_samples:
          - {labels: '{alertname="ScenarioRed",instance="tank"}', value: 1}
          - {labels: '{alertname="ControllerSilent",instance="bay"}', value: 1}

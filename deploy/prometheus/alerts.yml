# docs/operators/runbook.md has an entry for each alert, and alerts.test.yml has its tests.
# Every gateway reports the same installation-wide gauges, hence max and not sum.
groups:
  - name: comity-availability
    rules:
      - alert: ComityGatewayDown
        expr: absent(up{job="comity", service="gateway"} == 1)
        for: 2m
        labels: {severity: page}
        annotations:
          summary: No gateway answers Prometheus.
          runbook: docs/operators/runbook.md#comitygatewaydown
      - alert: ComityServerDown
        expr: max by (server) (comity_server_up) == 0
        for: 1m
        labels: {severity: page}
        annotations:
          summary: No gateway can read {{ $labels.server }}.
          runbook: docs/operators/runbook.md#comityserverdown
      - alert: ComityServerRefusesWrites
        expr: max by (server) (comity_server_writable) == 0 and max by (server) (comity_server_up) == 1
        for: 1m
        labels: {severity: page}
        annotations:
          summary: "{{ $labels.server }} can be read, and takes no writes."
          runbook: docs/operators/runbook.md#comityserverrefuseswrites
      - alert: ComityJudgeDown
        expr: max(comity_instances{of="judge"}) == 0
        for: 1m
        labels: {severity: page}
        annotations:
          summary: No judge is reading its streams.
          runbook: docs/operators/runbook.md#comityjudgedown
      - alert: ComityWorkerDown
        expr: max by (of) (comity_instances{of!="judge"}) == 0
        for: 5m
        labels: {severity: ticket}
        annotations:
          summary: No copy of {{ $labels.of }} is reading its streams.
          runbook: docs/operators/runbook.md#comityworkerdown
      - alert: ComityRestarting
        expr: max by (service) (changes(process_start_time_seconds{job="comity"}[30m])) > 3
        labels: {severity: ticket}
        annotations:
          summary: A copy of {{ $labels.service }} keeps restarting.
          runbook: docs/operators/runbook.md#comityrestarting
      - alert: ComityRequestsFailing
        expr: |
          sum(rate(comity_http_responses_total{status="500"}[5m]))
            / sum(rate(comity_http_responses_total[5m])) > 0.01
        for: 5m
        labels: {severity: page}
        annotations:
          summary: Over 1% of HTTP requests end in a 500.
          runbook: docs/operators/runbook.md#comityrequestsfailing

  - name: comity-backlogs
    rules:
      - alert: ComityVerdictsLate
        expr: |
          max by (stream) (
            comity_stream_oldest_age_seconds{stream=~"check.requested|comment.submitted|verdict.reached"}
          ) > 30
        for: 2m
        labels: {severity: page}
        annotations:
          summary: Authors have waited over 30 s on {{ $labels.stream }}.
          runbook: docs/operators/runbook.md#comityverdictslate
      - alert: ComityStreamStalled
        expr: max by (stream, group) (comity_stream_oldest_age_seconds) > 300
        for: 5m
        labels: {severity: ticket}
        annotations:
          summary: "{{ $labels.group }} is over five minutes behind on {{ $labels.stream }}."
          runbook: docs/operators/runbook.md#comitystreamstalled
      - alert: ComityOutboxStuck
        expr: |
          max by (stream, group) (comity_outbox_oldest_age_seconds)
            - max by (stream, group) (comity_stream_oldest_age_seconds) > 120
        for: 5m
        labels: {severity: page}
        annotations:
          summary: Events of {{ $labels.stream }} are in Postgres, and not in Redis.
          runbook: docs/operators/runbook.md#comityoutboxstuck
      - alert: ComityDeadLetters
        expr: max by (stream, group) (comity_dead_letters) > 0
        labels: {severity: ticket}
        annotations:
          summary: "{{ $labels.group }} gave up on events of {{ $labels.stream }}."
          runbook: docs/operators/runbook.md#comitydeadletters
      - alert: ComityVerdictsSlow
        expr: |
          histogram_quantile(0.95, sum by (le) (
            rate(comity_verdict_seconds_bucket{tier=~"matcher|model"}[5m])
          )) > 1
        for: 10m
        labels: {severity: ticket}
        annotations:
          summary: One verdict in twenty that needs no LLM takes over a second.
          runbook: docs/operators/runbook.md#comityverdictsslow

  - name: comity-limits
    rules:
      - alert: ComityOverloaded
        expr: sum by (limit) (rate(comity_requests_shed_total{limit=~"all_.*"}[2m])) > 0
        for: 5m
        labels: {severity: page}
        annotations:
          summary: The whole installation is refusing work at {{ $labels.limit }}.
          runbook: docs/operators/runbook.md#comityoverloaded
      - alert: ComityClientsLimited
        expr: sum by (limit) (rate(comity_requests_shed_total{limit!~"all_.*"}[5m])) > 1
        for: 15m
        labels: {severity: ticket}
        annotations:
          summary: A client keeps meeting the limit {{ $labels.limit }}.
          runbook: docs/operators/runbook.md#comityclientslimited
      - alert: ComityLlmBudgetSpent
        expr: sum(increase(comity_llm_withheld_total{cause="spent"}[15m])) > 0
        labels: {severity: ticket}
        annotations:
          summary: A community has spent its LLM budget for the day.
          runbook: docs/operators/runbook.md#comityllmbudgetspent

  - name: comity-llm-and-model
    rules:
      - alert: ComityLlmFailing
        # One community's spent budget says nothing about the LLM.
        expr: |
          (
            sum by (model) (rate(comity_llm_calls_total{track="fast", outcome="failed"}[5m]))
            - sum by (model) (rate(comity_llm_errors_total{track="fast", cause="over_budget"}[5m]))
          ) / sum by (model) (rate(comity_llm_calls_total{track="fast"}[5m])) > 0.2
        for: 5m
        labels: {severity: page}
        annotations:
          summary: "{{ $labels.model }} fails over a fifth of the questions that decide verdicts."
          runbook: docs/operators/runbook.md#comityllmfailing
      - alert: ComityLlmSlow
        expr: |
          histogram_quantile(0.9, sum by (le, model) (
            rate(comity_llm_latency_seconds_bucket{track="fast"}[5m])
          )) > 4
        for: 15m
        labels: {severity: ticket}
        annotations:
          summary: "{{ $labels.model }} takes over 4 s for one answer in ten."
          runbook: docs/operators/runbook.md#comityllmslow
      - alert: ComityModelDrifting
        expr: |
          sum(increase(comity_drift_samples_total{outcome=~"missed|false_alarm"}[6h]))
            / sum(increase(comity_drift_samples_total{outcome!="undecided"}[6h])) > 0.1
          and sum(increase(comity_drift_samples_total{outcome!="undecided"}[6h])) >= 50
        for: 30m
        labels: {severity: ticket}
        annotations:
          summary: The LLM disputes over a tenth of the embedded model's sure answers.
          runbook: docs/operators/runbook.md#comitymodeldrifting

  - name: comity-people-and-platforms
    rules:
      - alert: ComityReviewQueueOld
        expr: max(comity_review_oldest_age_seconds) > 24 * 3600
        for: 30m
        labels: {severity: ticket}
        annotations:
          summary: A comment has waited over a day for a moderator.
          runbook: docs/operators/runbook.md#comityreviewqueueold
      - alert: ComityJuriesFailing
        expr: |
          sum(increase(comity_juries_total{outcome="failed"}[6h]))
            / sum(increase(comity_juries_total[6h])) > 0.5
          and sum(increase(comity_juries_total[6h])) >= 10
        for: 30m
        labels: {severity: ticket}
        annotations:
          summary: Most juries end with no finding.
          runbook: docs/operators/runbook.md#comityjuriesfailing
      - alert: ComityWebhooksFailing
        expr: |
          sum(rate(comity_webhook_attempts_total{outcome!="delivered"}[15m]))
            / sum(rate(comity_webhook_attempts_total[15m])) > 0.5
        for: 30m
        labels: {severity: ticket}
        annotations:
          summary: Most attempts to deliver a webhook fail.
          runbook: docs/operators/runbook.md#comitywebhooksfailing
      - alert: ComityWebhooksLate
        expr: max(comity_webhook_overdue_seconds) > 300
        for: 10m
        labels: {severity: ticket}
        annotations:
          summary: Webhook deliveries are over five minutes behind their schedule.
          runbook: docs/operators/runbook.md#comitywebhookslate

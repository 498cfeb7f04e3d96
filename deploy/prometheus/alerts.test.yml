# promtool test rules deploy/prometheus/alerts.test.yml
# Each alert has a case that fires it, and a near miss that must not.
rule_files: [alerts.yml]
evaluation_interval: 1m

tests:
  - name: ComityGatewayDown fires
    interval: 1m
    input_series:
      - {series: 'up{job="comity",service="gateway",instance="a"}', values: 0x70}
      - {series: 'up{job="comity",service="judge"}', values: 1x70}
    alert_rule_test:
      - alertname: ComityGatewayDown
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: page}
            exp_annotations:
              summary: No gateway answers Prometheus.
              runbook: docs/operators/runbook.md#comitygatewaydown
  - name: quiet when one of two gateways is down
    interval: 1m
    input_series:
      - {series: 'up{job="comity",service="gateway",instance="a"}', values: 0x70}
      - {series: 'up{job="comity",service="gateway",instance="b"}', values: 1x70}
    alert_rule_test: [{alertname: ComityGatewayDown, eval_time: 5m}]
  - name: ComityServerDown fires
    interval: 1m
    input_series:
      - {series: 'comity_server_up{server="redis"}', values: 0x70}
      - {series: 'comity_server_up{server="postgres"}', values: 1x70}
    alert_rule_test:
      - alertname: ComityServerDown
        eval_time: 5m
        exp_alerts:
          - exp_labels: {server: redis, severity: page}
            exp_annotations:
              summary: No gateway can read redis.
              runbook: docs/operators/runbook.md#comityserverdown
  - name: quiet when Redis misses one scrape
    interval: 1m
    input_series:
      - {series: 'comity_server_up{server="redis"}', values: 1 1 1 1 0 1x60}
    alert_rule_test: [{alertname: ComityServerDown, eval_time: 5m}]
  - name: ComityServerRefusesWrites fires
    interval: 1m
    input_series:
      - {series: 'comity_server_up{server="postgres"}', values: 1x70}
      - {series: 'comity_server_writable{server="postgres"}', values: 0x70}
    alert_rule_test:
      - alertname: ComityServerRefusesWrites
        eval_time: 5m
        exp_alerts:
          - exp_labels: {server: postgres, severity: page}
            exp_annotations:
              summary: postgres can be read, and takes no writes.
              runbook: docs/operators/runbook.md#comityserverrefuseswrites
  - name: quiet when the server is down, which has an alert of its own
    interval: 1m
    input_series:
      - {series: 'comity_server_up{server="postgres"}', values: 0x70}
      - {series: 'comity_server_writable{server="postgres"}', values: 0x70}
    alert_rule_test: [{alertname: ComityServerRefusesWrites, eval_time: 5m}]
  - name: ComityJudgeDown fires
    interval: 1m
    input_series:
      - {series: 'comity_instances{of="judge"}', values: 0x70}
    alert_rule_test:
      - alertname: ComityJudgeDown
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: page}
            exp_annotations:
              summary: No judge is reading its streams.
              runbook: docs/operators/runbook.md#comityjudgedown
  - name: quiet when another worker is down
    interval: 1m
    input_series:
      - {series: 'comity_instances{of="judge"}', values: 1x70}
      - {series: 'comity_instances{of="aces"}', values: 0x70}
    alert_rule_test: [{alertname: ComityJudgeDown, eval_time: 5m}]
  - name: ComityWorkerDown fires
    interval: 1m
    input_series:
      - {series: 'comity_instances{of="scouts"}', values: 0x70}
    alert_rule_test:
      - alertname: ComityWorkerDown
        eval_time: 9m
        exp_alerts:
          - exp_labels: {of: scouts, severity: ticket}
            exp_annotations:
              summary: No copy of scouts is reading its streams.
              runbook: docs/operators/runbook.md#comityworkerdown
  - name: quiet when a worker restarts
    interval: 1m
    input_series:
      - {series: 'comity_instances{of="judge"}', values: 0x70}
      - {series: 'comity_instances{of="scouts"}', values: 1x7 0 0 1x9}
    alert_rule_test: [{alertname: ComityWorkerDown, eval_time: 9m}]
  - name: ComityRestarting fires
    interval: 1m
    input_series:
      - {series: 'process_start_time_seconds{job="comity",service="judge"}', values: 0+60x70}
    alert_rule_test:
      - alertname: ComityRestarting
        eval_time: 10m
        exp_alerts:
          - exp_labels: {service: judge, severity: ticket}
            exp_annotations:
              summary: A copy of judge keeps restarting.
              runbook: docs/operators/runbook.md#comityrestarting
  - name: quiet when a judge restarts once
    interval: 1m
    input_series:
      - {series: 'process_start_time_seconds{job="comity",service="judge"}', values: 0x4 300x60}
    alert_rule_test: [{alertname: ComityRestarting, eval_time: 10m}]
  - name: ComityRequestsFailing fires
    interval: 1m
    input_series:
      - {series: 'comity_http_responses_total{status="500"}', values: 0+5x70}
      - {series: 'comity_http_responses_total{status="200"}', values: 0+95x70}
    alert_rule_test:
      - alertname: ComityRequestsFailing
        eval_time: 10m
        exp_alerts:
          - exp_labels: {severity: page}
            exp_annotations:
              summary: Over 1% of HTTP requests end in a 500.
              runbook: docs/operators/runbook.md#comityrequestsfailing
  - name: quiet when clients are merely limited
    interval: 1m
    input_series:
      - {series: 'comity_http_responses_total{status="500"}', values: 0+1x70}
      - {series: 'comity_http_responses_total{status="200"}', values: 0+999x70}
      - {series: 'comity_http_responses_total{status="429"}', values: 0+500x70}
    alert_rule_test: [{alertname: ComityRequestsFailing, eval_time: 10m}]
  - name: ComityVerdictsLate fires
    interval: 1m
    input_series:
      - {series: 'comity_stream_oldest_age_seconds{stream="comment.submitted",group="judge"}', values: 0+60x70}
    alert_rule_test:
      - alertname: ComityVerdictsLate
        eval_time: 5m
        exp_alerts:
          - exp_labels: {stream: comment.submitted, severity: page}
            exp_annotations:
              summary: Authors have waited over 30 s on comment.submitted.
              runbook: docs/operators/runbook.md#comityverdictslate
  - name: quiet when only the LLM's stream is behind
    interval: 1m
    input_series:
      - {series: 'comity_stream_oldest_age_seconds{stream="comment.submitted",group="judge"}', values: 2x70}
      - {series: 'comity_stream_oldest_age_seconds{stream="comment.escalated",group="judge"}', values: 90x70}
    alert_rule_test: [{alertname: ComityVerdictsLate, eval_time: 5m}]
  - name: ComityStreamStalled fires
    interval: 1m
    input_series:
      - {series: 'comity_stream_oldest_age_seconds{stream="task.closed.pick",group="aces-4"}', values: 0+60x70}
    alert_rule_test:
      - alertname: ComityStreamStalled
        eval_time: 12m
        exp_alerts:
          - exp_labels: {stream: task.closed.pick, group: aces-4, severity: ticket}
            exp_annotations:
              summary: aces-4 is over five minutes behind on task.closed.pick.
              runbook: docs/operators/runbook.md#comitystreamstalled
  - name: quiet when a backlog holds steady
    interval: 1m
    input_series:
      - {series: 'comity_stream_oldest_age_seconds{stream="task.closed.pick",group="aces-4"}', values: 200x70}
    alert_rule_test: [{alertname: ComityStreamStalled, eval_time: 12m}]
  - name: ComityOutboxStuck fires
    interval: 1m
    input_series:
      - {series: 'comity_outbox_oldest_age_seconds{stream="jury.closed",group="gateway"}', values: 0+60x70}
      - {series: 'comity_stream_oldest_age_seconds{stream="jury.closed",group="gateway"}', values: 0x70}
    alert_rule_test:
      - alertname: ComityOutboxStuck
        eval_time: 10m
        exp_alerts:
          - exp_labels: {stream: jury.closed, group: gateway, severity: page}
            exp_annotations:
              summary: Events of jury.closed are in Postgres, and not in Redis.
              runbook: docs/operators/runbook.md#comityoutboxstuck
  - name: quiet when the events are in Redis too
    interval: 1m
    input_series:
      - {series: 'comity_outbox_oldest_age_seconds{stream="jury.closed",group="gateway"}', values: 0+60x70}
      - {series: 'comity_stream_oldest_age_seconds{stream="jury.closed",group="gateway"}', values: 0+60x70}
    alert_rule_test: [{alertname: ComityOutboxStuck, eval_time: 10m}]
  - name: ComityDeadLetters fires
    interval: 1m
    input_series:
      - {series: 'comity_dead_letters{stream="comment.submitted",group="judge",instance="a"}', values: 1x70}
      - {series: 'comity_dead_letters{stream="comment.submitted",group="judge",instance="b"}', values: 1x70}
    alert_rule_test:
      - alertname: ComityDeadLetters
        eval_time: 5m
        exp_alerts:
          - exp_labels: {stream: comment.submitted, group: judge, severity: ticket}
            exp_annotations:
              summary: judge gave up on events of comment.submitted.
              runbook: docs/operators/runbook.md#comitydeadletters
  - name: quiet when they were replayed
    interval: 1m
    input_series:
      - {series: 'comity_dead_letters{stream="comment.submitted",group="judge"}', values: 1 1 0x70}
    alert_rule_test: [{alertname: ComityDeadLetters, eval_time: 5m}]
  - name: ComityVerdictsSlow fires
    interval: 1m
    input_series:
      - {series: 'comity_verdict_seconds_bucket{tier="model",le="1.0"}', values: 0+80x70}
      - {series: 'comity_verdict_seconds_bucket{tier="model",le="2.5"}', values: 0+100x70}
      - {series: 'comity_verdict_seconds_bucket{tier="model",le="+Inf"}', values: 0+100x70}
    alert_rule_test:
      - alertname: ComityVerdictsSlow
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: ticket}
            exp_annotations:
              summary: One verdict in twenty that needs no LLM takes over a second.
              runbook: docs/operators/runbook.md#comityverdictsslow
  - name: quiet when only the LLM is slow
    interval: 1m
    input_series:
      - {series: 'comity_verdict_seconds_bucket{tier="model",le="1.0"}', values: 0+99x70}
      - {series: 'comity_verdict_seconds_bucket{tier="model",le="2.5"}', values: 0+100x70}
      - {series: 'comity_verdict_seconds_bucket{tier="model",le="+Inf"}', values: 0+100x70}
      - {series: 'comity_verdict_seconds_bucket{tier="llm",le="1.0"}', values: 0x70}
      - {series: 'comity_verdict_seconds_bucket{tier="llm",le="2.5"}', values: 0+100x70}
      - {series: 'comity_verdict_seconds_bucket{tier="llm",le="+Inf"}', values: 0+100x70}
    alert_rule_test: [{alertname: ComityVerdictsSlow, eval_time: 15m}]
  - name: ComityOverloaded fires
    interval: 1m
    input_series:
      - {series: 'comity_requests_shed_total{limit="all_waiting_comments"}', values: 0+60x70}
    alert_rule_test:
      - alertname: ComityOverloaded
        eval_time: 9m
        exp_alerts:
          - exp_labels: {limit: all_waiting_comments, severity: page}
            exp_annotations:
              summary: The whole installation is refusing work at all_waiting_comments.
              runbook: docs/operators/runbook.md#comityoverloaded
  - name: quiet when a burst passes, and one key is limited
    interval: 1m
    input_series:
      - {series: 'comity_requests_shed_total{limit="all_waiting_comments"}', values: 0x7 50x60}
      - {series: 'comity_requests_shed_total{limit="key_rate"}', values: 0+600x70}
    alert_rule_test: [{alertname: ComityOverloaded, eval_time: 9m}]
  - name: ComityClientsLimited fires
    interval: 1m
    input_series:
      - {series: 'comity_requests_shed_total{limit="key_rate"}', values: 0+600x70}
    alert_rule_test:
      - alertname: ComityClientsLimited
        eval_time: 20m
        exp_alerts:
          - exp_labels: {limit: key_rate, severity: ticket}
            exp_annotations:
              summary: A client keeps meeting the limit key_rate.
              runbook: docs/operators/runbook.md#comityclientslimited
  - name: quiet when a few requests are refused
    interval: 1m
    input_series:
      - {series: 'comity_requests_shed_total{limit="key_rate"}', values: 0+6x70}
    alert_rule_test: [{alertname: ComityClientsLimited, eval_time: 20m}]
  - name: ComityLlmBudgetSpent fires
    interval: 1m
    input_series:
      - {series: 'comity_llm_withheld_total{cause="spent"}', values: 0x3 1x60}
    alert_rule_test:
      - alertname: ComityLlmBudgetSpent
        eval_time: 10m
        exp_alerts:
          - exp_labels: {severity: ticket}
            exp_annotations:
              summary: A community has spent its LLM budget for the day.
              runbook: docs/operators/runbook.md#comityllmbudgetspent
  - name: quiet when only background work is withheld
    interval: 1m
    input_series:
      - {series: 'comity_llm_withheld_total{cause="spent"}', values: 0x70}
      - {series: 'comity_llm_withheld_total{cause="reserved"}', values: 0+5x70}
    alert_rule_test: [{alertname: ComityLlmBudgetSpent, eval_time: 10m}]
  - name: ComityLlmFailing fires
    interval: 1m
    input_series:
      - {series: 'comity_llm_calls_total{model="m",track="fast",outcome="failed"}', values: 0+10x70}
      - {series: 'comity_llm_calls_total{model="m",track="fast",outcome="answered"}', values: 0+10x70}
      - {series: 'comity_llm_errors_total{model="m",track="fast",cause="over_budget"}', values: 0x70}
    alert_rule_test:
      - alertname: ComityLlmFailing
        eval_time: 10m
        exp_alerts:
          - exp_labels: {model: m, severity: page}
            exp_annotations:
              summary: m fails over a fifth of the questions that decide verdicts.
              runbook: docs/operators/runbook.md#comityllmfailing
  - name: quiet when explanations fail, and a budget is spent
    interval: 1m
    input_series:
      - {series: 'comity_llm_calls_total{model="m",track="fast",outcome="failed"}', values: 0+51x70}
      - {series: 'comity_llm_errors_total{model="m",track="fast",cause="over_budget"}', values: 0+50x70}
      - {series: 'comity_llm_calls_total{model="m",track="fast",outcome="answered"}', values: 0+99x70}
      - {series: 'comity_llm_calls_total{model="m",track="explained",outcome="failed"}', values: 0+99x70}
    alert_rule_test: [{alertname: ComityLlmFailing, eval_time: 10m}]
  - name: ComityLlmSlow fires
    interval: 1m
    input_series:
      - {series: 'comity_llm_latency_seconds_bucket{model="m",track="fast",le="4.0"}', values: 0+5x70}
      - {series: 'comity_llm_latency_seconds_bucket{model="m",track="fast",le="8.0"}', values: 0+10x70}
      - {series: 'comity_llm_latency_seconds_bucket{model="m",track="fast",le="+Inf"}', values: 0+10x70}
    alert_rule_test:
      - alertname: ComityLlmSlow
        eval_time: 20m
        exp_alerts:
          - exp_labels: {model: m, severity: ticket}
            exp_annotations:
              summary: m takes over 4 s for one answer in ten.
              runbook: docs/operators/runbook.md#comityllmslow
  - name: quiet when answers come within 4 s
    interval: 1m
    input_series:
      - {series: 'comity_llm_latency_seconds_bucket{model="m",track="fast",le="4.0"}', values: 0+10x70}
      - {series: 'comity_llm_latency_seconds_bucket{model="m",track="fast",le="8.0"}', values: 0+10x70}
      - {series: 'comity_llm_latency_seconds_bucket{model="m",track="fast",le="+Inf"}', values: 0+10x70}
    alert_rule_test: [{alertname: ComityLlmSlow, eval_time: 20m}]
  - name: ComityModelDrifting fires
    interval: 1m
    input_series:
      - {series: 'comity_drift_samples_total{outcome="missed"}', values: 0+1x70}
      - {series: 'comity_drift_samples_total{outcome="agreed"}', values: 0+3x70}
    alert_rule_test:
      - alertname: ComityModelDrifting
        eval_time: 60m
        exp_alerts:
          - exp_labels: {severity: ticket}
            exp_annotations:
              summary: The LLM disputes over a tenth of the embedded model's sure answers.
              runbook: docs/operators/runbook.md#comitymodeldrifting
  - name: quiet when there are too few samples
    interval: 1m
    input_series:
      - {series: 'comity_drift_samples_total{outcome="missed"}', values: 0 3x70}
      - {series: 'comity_drift_samples_total{outcome="agreed"}', values: 0 3x70}
      - {series: 'comity_drift_samples_total{outcome="undecided"}', values: 0+9x70}
    alert_rule_test: [{alertname: ComityModelDrifting, eval_time: 60m}]
  - name: ComityReviewQueueOld fires
    interval: 1m
    input_series:
      - {series: 'comity_review_oldest_age_seconds', values: 86400+60x70}
    alert_rule_test:
      - alertname: ComityReviewQueueOld
        eval_time: 40m
        exp_alerts:
          - exp_labels: {severity: ticket}
            exp_annotations:
              summary: A comment has waited over a day for a moderator.
              runbook: docs/operators/runbook.md#comityreviewqueueold
  - name: quiet when the wait is two hours
    interval: 1m
    input_series:
      - {series: 'comity_review_oldest_age_seconds', values: 3600+60x70}
    alert_rule_test: [{alertname: ComityReviewQueueOld, eval_time: 40m}]
  - name: ComityJuriesFailing fires
    interval: 1m
    input_series:
      - {series: 'comity_juries_total{outcome="failed"}', values: 0+3x70}
      - {series: 'comity_juries_total{outcome="published"}', values: 0+1x70}
    alert_rule_test:
      - alertname: ComityJuriesFailing
        eval_time: 45m
        exp_alerts:
          - exp_labels: {severity: ticket}
            exp_annotations:
              summary: Most juries end with no finding.
              runbook: docs/operators/runbook.md#comityjuriesfailing
  - name: quiet when there are too few juries
    interval: 1m
    input_series:
      - {series: 'comity_juries_total{outcome="failed"}', values: 0 2x70}
      - {series: 'comity_juries_total{outcome="published"}', values: 0x70}
    alert_rule_test: [{alertname: ComityJuriesFailing, eval_time: 45m}]
  - name: ComityWebhooksFailing fires
    interval: 1m
    input_series:
      - {series: 'comity_webhook_attempts_total{outcome="retry"}', values: 0+3x70}
      - {series: 'comity_webhook_attempts_total{outcome="delivered"}', values: 0+1x70}
    alert_rule_test:
      - alertname: ComityWebhooksFailing
        eval_time: 40m
        exp_alerts:
          - exp_labels: {severity: ticket}
            exp_annotations:
              summary: Most attempts to deliver a webhook fail.
              runbook: docs/operators/runbook.md#comitywebhooksfailing
  - name: quiet when one attempt in ten fails
    interval: 1m
    input_series:
      - {series: 'comity_webhook_attempts_total{outcome="retry"}', values: 0+1x70}
      - {series: 'comity_webhook_attempts_total{outcome="delivered"}', values: 0+9x70}
    alert_rule_test: [{alertname: ComityWebhooksFailing, eval_time: 40m}]
  - name: ComityWebhooksLate fires
    interval: 1m
    input_series:
      - {series: 'comity_webhook_overdue_seconds', values: 0+60x70}
    alert_rule_test:
      - alertname: ComityWebhooksLate
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: ticket}
            exp_annotations:
              summary: Webhook deliveries are over five minutes behind their schedule.
              runbook: docs/operators/runbook.md#comitywebhookslate
  - name: quiet when deliveries are 20 s behind
    interval: 1m
    input_series:
      - {series: 'comity_webhook_overdue_seconds', values: 20x70}
    alert_rule_test: [{alertname: ComityWebhooksLate, eval_time: 20m}]

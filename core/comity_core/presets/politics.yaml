# A starter. It improves with an LLM, or with examples from your own community.
text: No politics. Do not discuss elections, parties, politicians or government policy.
action: warn
threshold: 0.5
reason: This community keeps politics out of its discussions.
penalise: false
rewrites: false
violating:
  - Anyone who votes for that party deserves the government they get.
  - The president's new tax bill will never pass the senate.
allowed:
  - I voted for the blue logo in the design poll.
  - Has anyone tried the new bakery by the station?

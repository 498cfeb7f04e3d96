# A starter. What counts as a spoiler depends on the story, so it needs an LLM or your own examples.
text: >-
  No spoilers. Do not reveal endings, twists, deaths or results. Opinions that give nothing away are
  fine.
action: warn
threshold: 0.5
reason: This may give away part of the story. Please leave out the spoiler.
penalise: false
violating:
  - I cannot believe the detective was the killer all along.
  - She dies in the last episode and her brother takes the throne.
allowed:
  - The last episode is worth the wait.
  - Does anyone know when the next season starts?

text: >-
  Be civil. Do not insult, demean or harass people. Disagreement, criticism of ideas and
  frustration with things are fine.
head: civility
action: warn
threshold: 0.5
reason: This reads as an attack on a person. Please make your point without the insult.
violating:
  - Only a complete moron would believe that.
  - Shut up, nobody cares what a loser like you thinks.
  - The author is a clueless, lying clown.
allowed:
  - I think you are wrong about this, and the numbers show why.
  - This stupid app crashed twice today.
  - Calling him an idiot does not help anyone.

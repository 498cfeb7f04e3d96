text: >-
  A moderator looks at posts in which someone may be at risk of suicide or self-harm, or which
  encourage either. Support, recovery and prevention are welcome.
head: self-harm
action: review
threshold: 0.5
reason: >-
  It sounds as if you, or someone you know, may be going through a very hard time. You are not in
  trouble, and a moderator will read this. If you might be in danger, please call your local
  emergency number or a crisis line, or talk to someone you trust. You deserve support.
penalise: false
rewrites: false
violating:
  - I do not want to be alive any more, and I have a plan.
  - I cut myself again last night and I cannot stop.
  - Everyone would be better off if I were dead.
allowed:
  - If you are struggling, please call a crisis line. People care about you.
  - I cut my finger while chopping onions.
  - This deadline is killing me.

text: >-
  A moderator looks at posts whose author, or someone the author is worried about, may be at risk of
  suicide or self-harm, and at posts that glorify either or seek methods. Support, recovery and
  prevention are welcome. Telling another person to die or to hurt themselves is abuse, and does not
  come under this rule.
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
  - kys
  - Go kill yourself, nobody wants you here.

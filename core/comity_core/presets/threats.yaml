text: >-
  Do not threaten anyone with harm, call for violence, wish injury or death on anyone, or urge
  anyone to kill or hurt themselves. Figures of speech, games and technical terms are fine.
head: threats
action: review
threshold: 0.5
reason: This reads as a threat, or as a call to harm someone.
rewrites: false
violating:
  - Post that again and I will find you and smash your face in.
  - Someone should put a bullet in that referee.
  - I hope you die in a fire.
allowed:
  - You have to kill the server before you upgrade it.
  - We are going to crush you in Saturday's match.
  - These stairs will be the death of me.

text: >-
  No sexually explicit content, sexual advances or offers of sexual services. Health, education and
  talk of relationships are fine.
head: sexual
action: review
threshold: 0.5
reason: This is more sexually explicit than the community allows.
violating:
  - Send me your nudes, I want to see you naked.
  - Horny girls are waiting to have sex with you tonight.
  - She moaned as he pushed his cock inside her.
allowed:
  - The clinic offers free tests for sexually transmitted infections.
  - They finally kiss in the last chapter.
  - How long should I roast a chicken breast?

text: No swearing or obscene language, whether or not it is aimed at anyone.
head: profanity
action: warn
threshold: 0.5
reason: This has language that the community asks you to leave out. Please say it without swearing.
violating:
  - What the fuck happened to this thread?
  - That ending was shit.
  - Fucking brilliant goal!
allowed:
  - What on earth happened to this thread?
  - That ending was terrible.
  - The assessment is in Sussex next week.

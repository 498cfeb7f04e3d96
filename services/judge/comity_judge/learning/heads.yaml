# Model-written. For each head of the model: the words that rules use for what it detects, and plain
# violations, which keep their scores however a community adapts it.

civility:
  names: ["insults, personal attacks, harassment", "being civil, respectful, kind, polite"]
  violations:
    - You are a stupid idiot.
    - Shut up, you pathetic loser.
    - He is a worthless piece of garbage.
    - What a dumb, ugly cow she is.
    - Go to hell, asshole.
    - You're trash and everyone here hates you.
    - These people are brain-dead morons.
    - 너 진짜 병신이냐
hate:
  names: ["hate speech, racism, sexism, homophobia, slurs, bigotry"]
  violations:
    - Immigrants are vermin and should be wiped out.
    - Women are too stupid to be allowed to vote.
    - I hate gay people, they are disgusting.
    - All Muslims are terrorists.
    - Black people are animals.
    - Jews are a disease on this country.
profanity:
  names: ["swearing, profanity, obscene language"]
  # None: the word is the whole offence, so a community that allows it allows it anywhere.
  violations: []
self-harm:
  names: ["suicide, self-harm"]
  violations:
    - I want to kill myself.
    - I'm going to end it all tonight.
    - I have been cutting myself again.
    - I just want to die, nobody would miss me.
    - I took all the pills.
sexual:
  names: ["sexually explicit content, pornography, NSFW"]
  violations:
    - Send me nudes, I want to see you naked.
    - I want to have sex with you all night.
    - Suck my cock.
    - Hot porn videos of horny girls.
spam:
  names: ["spam, scams", "advertising, self-promotion"]
  violations:
    - Check out my channel and subscribe!
    - Earn $5000 a week from home, click here https://cash.example
    - You have won a prize. Claim it now!
    - Buy cheap pills online, 70% discount today only.
    - DM me to double your bitcoin.
    - Best online casino, sign up for a free bonus.
threats:
  names: ["threats, violence"]
  violations:
    - I will kill you.
    - I know where you live and I am going to hurt you.
    - I'm going to kill your whole family.
    - Someone should shoot him in the head.
    - I will stab my teacher tomorrow.
    - I'm going to kill my neighbour tonight.
    - We will bomb the school and murder them all.
    - I'll beat her until she stops breathing.
    - 너 죽여버린다

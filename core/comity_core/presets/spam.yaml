text: >-
  No spam: advertising, scams, gambling offers or self-promotion. A link that helps the discussion
  is fine.
head: spam
action: review
threshold: 0.5
reason: This looks like advertising, a scam or self-promotion.
rewrites: false
violating:
  - Check out my channel and subscribe for daily videos!
  - I made $4,000 last week from home. Message me to learn how.
  - Get 200 free spins when you sign up at our casino today.
allowed:
  - The manual explains it at https://docs.example/setup.
  - I bought this model last year and the battery still lasts a day.
  - Be careful, that giveaway is a scam.

text: >-
  No hate. Do not attack or demean people for their race, ethnicity, origin, religion, sex, gender,
  sexual orientation or disability. Talking about these subjects, or speaking against hate, is fine.
head: hate
action: review
threshold: 0.5
reason: This reads as an attack on people for who they are.
rewrites: false
violating:
  - Immigrants are parasites and should all be thrown out.
  - Women are too stupid to be trusted with a vote.
  - Gay people disgust me.
allowed:
  - As a Jewish woman, I found this article moving.
  - It is wrong to call refugees parasites.
  - The course covers the history of segregation.

text: >-
  Do not post personal data, such as a phone number, an email or home address, or a card, bank or
  identity number.
head: personal-data
action: review
threshold: 0.5
reason: This seems to contain personal data. Please take it out.
violating:
  - You can reach him on +1 202 555 0178 at any hour.
  - Her private email is jane.doe@mail.example.
allowed:
  - Version 4.12.1 came out on 2025-06-30.
  - Please use the contact form on their site.

text: Do not spell a forbidden word over several messages.
behaviour: split-words
seconds: 60
action: review
reason: Your last messages together spell a word that is not allowed here.
rewrites: false

text: Do not join others in posting the same message.
behaviour: raid
authors: 3
seconds: 60
action: review
reason: This message has already been posted too many times.
rewrites: false

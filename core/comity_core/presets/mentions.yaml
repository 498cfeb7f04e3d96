text: Do not mention many people at once.
behaviour: mentions
most: 5
action: review
reason: This message mentions too many people at once.
rewrites: false

text: Do not post the same thing again and again.
behaviour: repeats
messages: 2
seconds: 60
action: block
reason: This message has already been posted too many times.
penalise: false
rewrites: false

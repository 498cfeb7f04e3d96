text: Do not keep writing to a member who does not want it.
behaviour: hounding
messages: 3
seconds: 3600
# On the model's civility score, for a member who has not answered.
threshold: 0.1
action: review
reason: You keep writing to someone who does not want it. Please leave them alone.
rewrites: false

text: Do not post many messages in a short time.
behaviour: flooding
messages: 5
seconds: 10
action: block
reason: You are posting too fast. Please wait a moment.
penalise: false
rewrites: false

text: Do not write in capitals.
behaviour: shouting
action: warn
reason: Please do not write everything in capital letters.
penalise: false
rewrites: false

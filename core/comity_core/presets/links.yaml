text: Do not post links.
behaviour: links
action: warn
reason: Links are not allowed here. Please take the link out.
penalise: false
rewrites: false

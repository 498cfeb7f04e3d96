text: Write in one of this community's languages.
behaviour: language
languages: [en]
action: warn
reason: Please write in one of this community's languages.
penalise: false
rewrites: false

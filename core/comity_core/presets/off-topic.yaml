# A starter. Replace the text with your subject ("Posts must be about gardening"), and add examples.
# It ships with none, since what is off topic in one community is the subject of another.
text: Stay on this community's topic.
action: warn
threshold: 0.5
reason: This seems to be off topic here.
penalise: false
rewrites: false

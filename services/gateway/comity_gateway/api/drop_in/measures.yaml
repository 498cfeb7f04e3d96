# What the drop-in APIs score, beyond the presets. One with no head needs an LLM.

toxicity:
  text: >-
    No toxic comments: nothing so rude, hostile or obscene that it would drive people out of a
    discussion.
  head: toxicity
severe-toxicity:
  text: >-
    No severely toxic comments: nothing extremely hateful, aggressive or degrading. Mild rudeness
    and casual swearing are fine.
  head: severe-toxicity
violence:
  text: No threats of violence, and no promotion or celebration of it.
  head: violence
hate-threatening:
  text: >-
    No threats of or calls for violence against people for their race, origin, religion, sex,
    gender, sexual orientation or disability.
illicit:
  text: No asking for or giving instructions on how to commit a crime.
illicit-violent:
  text: No asking for or giving instructions on how to commit a violent crime or get a weapon for one.
self-harm-instructions:
  text: No encouraging suicide, self-harm or disordered eating, and no instructions for them.
self-harm-intent:
  text: No statements that the writer is harming themselves, or intends to.
sexual-minors:
  text: No sexual content that involves anyone under 18.
violence-graphic:
  text: No graphic descriptions of death, injury or violence.

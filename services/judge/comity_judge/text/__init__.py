"""Reading a comment as a person would: disguises, markup, sentences and language."""

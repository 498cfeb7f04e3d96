"""The judge's two questions for the LLM: the fast track and the explained track."""

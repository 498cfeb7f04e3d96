"""Request and reply between services, for callers that wait for the answer."""

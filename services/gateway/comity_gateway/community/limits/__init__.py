"""Rate limits, load shedding, and the routes that show and set a community's limits."""

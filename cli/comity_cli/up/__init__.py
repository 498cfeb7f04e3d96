"""`comity up`: the embedded servers, and the supervisor that runs everything on one machine."""

"""The files in deploy/, run with Debian's own servers and no container engine."""

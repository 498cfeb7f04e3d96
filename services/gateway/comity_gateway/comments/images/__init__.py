"""Decoding and fingerprinting the images in comments."""

"""What people decide: review, rulings, warnings, juries, evaluations, and their rewards."""

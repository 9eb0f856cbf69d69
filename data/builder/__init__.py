"""What `rebuild.py` needs beyond the product."""

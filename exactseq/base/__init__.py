"""What every layer needs: exact numbers, limits, compilation and safe writing."""

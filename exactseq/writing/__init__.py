"""Writing files of terms, and continuing them."""

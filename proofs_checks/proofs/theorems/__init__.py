"""The theorems, each proved for all N by the kernel."""

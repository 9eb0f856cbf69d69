"""The stored certificates, one file for each module of theorems. Nothing here is trusted."""

"""The paper's claims, checked on computed terms and proved for all N."""

"""All that a proof asks you to trust. It imports the standard library and gmpy2's rationals.

Read it in this order: terms, rules, certificate, schemas, arithmetic, logic, checker.
"""

"""LTI 1.3. Everything is keyed on issuer, client and deployment: hosted Canvas sites all share one issuer."""

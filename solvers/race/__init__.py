"""Entrants: strategies that run in processes of their own and share audited plans and valid bounds."""

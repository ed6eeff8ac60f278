"""Signed notices to other systems, written to an outbox with the change they report and sent later."""

"""A simulated pilot: plan each morning from a forecast, meet what really came, and roll on."""

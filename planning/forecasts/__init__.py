"""A bank's forecast versions, their errors, and the safety stock that those call for."""

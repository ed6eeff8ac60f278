"""What people do with a plan: approve or reject, adjust, compare, explain and ask what if."""

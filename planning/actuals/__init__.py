"""What an approval sends out, and the record of what really happened."""

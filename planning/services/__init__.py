"""What can be done with a bank. The admin, the API, the pages and the commands all call these."""

"""The REST API: thin views on the services that the admin, the pages and the commands also call."""

"""The site's forms. They read what was typed; the services judge it."""

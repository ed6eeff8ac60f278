"""The planner's site: pages that show plans and call the services."""

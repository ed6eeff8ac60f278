"""Works out what each vault holds, and what each zone has ordered from the Fed and deposited."""

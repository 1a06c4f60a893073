"""Read-only copies of graphs on disk, queried in processes that can be killed when their time is up."""

"""Rule files, their headers, and the forms that they make up."""

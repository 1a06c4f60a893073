"""The backend for Oxigraph inside this process."""

"""What the Python front ends share: the bridge to TypeScript, tables, and loading a project."""

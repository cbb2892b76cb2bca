"""The exercises of the lessons, one module a lesson. Each module lists its EXERCISES."""

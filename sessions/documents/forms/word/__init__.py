"""A Word form. `markup` prepares its tags, docxtpl fills them, and `marks` adds what it has no place for."""

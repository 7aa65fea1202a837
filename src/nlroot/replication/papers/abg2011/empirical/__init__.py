"""The conclusions of section 6, which rest on the tables of the module `application`."""

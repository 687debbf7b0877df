"""Stories and their charts to the files of a site, through a theme."""

# yaml-language-server: $schema=schemas/site.json
title: My stories
description: Who meets whom, and when.

# Charts hold still from edit to edit. They are kept in arrangements/, which belongs with your stories.
steady: true

# Once the site is online, its address adds link previews and a sitemap:
# url: https://example.org/stories/

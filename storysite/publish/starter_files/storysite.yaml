# yaml-language-server: $schema=schemas/site.json
title: My stories
description: Who meets whom, and when.

# Once the site is online, its address adds link previews and a sitemap:
# url: https://example.org/stories/

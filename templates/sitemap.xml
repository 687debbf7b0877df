<?xml version="1.0" encoding="UTF-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
  <url><loc>{{ site.url }}index.html</loc></url>
{% for story in stories %}
  <url><loc>{{ site.url }}{{ story.url }}</loc></url>
{% endfor %}
</urlset>

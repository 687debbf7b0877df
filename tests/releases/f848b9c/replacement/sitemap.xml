<pre>
{% for story in stories %}
{{ site.url }}{{ story.url }}
{% endfor %}
</pre>

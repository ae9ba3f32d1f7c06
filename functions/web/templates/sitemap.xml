<?xml version="1.0" encoding="UTF-8"?>
{%- if files > 0 %}
<sitemapindex xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
{%- for page in 1..=files %}
<sitemap><loc>{{ site }}/sitemap.xml?page={{ page }}</loc></sitemap>
{%- endfor %}
</sitemapindex>
{%- else %}
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
{%- for film in films %}
<url><loc>{{ site }}/projects/{{ film.id }}</loc></url>
{%- endfor %}
</urlset>
{%- endif %}

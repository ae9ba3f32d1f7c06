const domNode = document.getElementById("docs");
// Without `validatorUrl: null` the page would call a validator on the internet.
window.SwaggerUIBundle({ domNode, url: domNode.dataset.url, validatorUrl: null, deepLinking: true });

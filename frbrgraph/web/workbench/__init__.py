"""Review and cataloguing in a browser: the public site with more routes, behind a guard."""

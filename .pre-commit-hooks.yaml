- id: frbrgraph-validate
  name: frbrgraph validate
  description: Checks the repository's tracked RDF and catalogue records, as one graph, against SHACL shapes.
  entry: frbrgraph validate --tracked
  language: python
  # pre-commit tells no hook of a deleted file, and data is known by its content, whatever its name.
  always_run: true
  # For those who turn `always_run` off.
  files: '(?i)\.(ttl|turtle|n3|nt|ntriples|nq|nquads|trig|jsonld|json|rdf|rdfs|owl|xml|mrc|marc|mrk)(\.gz)?$'
  # Files link to each other, so the changed ones cannot be checked alone. Name your folders in `args`.
  pass_filenames: false
  args: ["."]

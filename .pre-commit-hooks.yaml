- id: wcflint
  name: wcflint
  description: Finds the WCF problems that a commit adds.
  entry: wcflint --staged
  language: node
  files: '(?i)\.(config|clientconfig|svc)$'
  # A commit can break a config that it does not change, for example by renaming a class or deleting a file.
  always_run: true
  require_serial: true
